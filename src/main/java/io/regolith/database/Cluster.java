package io.regolith.database;

import static java.nio.file.StandardOpenOption.SYNC;
import static java.nio.file.StandardOpenOption.WRITE;

import io.regolith.compile.Folders;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;

/** The embedded database's files: {@code data}, which is either complete or absent, and {@code password}. */
record Cluster(Path folder, Path programs, Account account) {
    static final String USER = "regolith";
    static final String DATA = "data";
    static final String PASSWORD_FILE = "password";

    private static final String UNFINISHED = "initdb-";

    Path data() {
        return folder.resolve(DATA);
    }

    String program(String name) {
        return programs.resolve(name).toString();
    }

    /** Creates the database unless it exists, and returns its password. */
    String prepare() throws IOException {
        Path passwordFile = folder.resolve(PASSWORD_FILE);
        deleteUnfinished();
        if (!Files.exists(data())) {
            generatePassword(passwordFile);
            initialize(passwordFile);
        } else if (!Files.exists(passwordFile)) {
            throw new DatabaseException(
                    "The embedded database's password, %s, is missing. Restore it, or move %s away to start empty"
                            .formatted(passwordFile, data()));
        }
        account.takeOver(data());
        return Files.readString(passwordFile).strip();
    }

    private void deleteUnfinished() throws IOException {
        try (DirectoryStream<Path> attempts = Files.newDirectoryStream(folder, UNFINISHED + "*")) {
            for (Path attempt : attempts) {
                try {
                    Folders.delete(attempt);
                } catch (IOException | UncheckedIOException stillInUse) {
                    // The initdb of a killed service may still be writing there. The next start tries again.
                }
            }
        }
    }

    private static void generatePassword(Path file) throws IOException {
        byte[] secret = new byte[24];
        new SecureRandom().nextBytes(secret);
        Files.deleteIfExists(file);
        Files.createFile(file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
        Files.writeString(file, HexFormat.of().formatHex(secret), WRITE, SYNC);
    }

    private void initialize(Path passwordFile) throws IOException {
        if (!account.hasName()) {
            throw new DatabaseException("PostgreSQL cannot create the embedded database for a user without a name."
                    + " Add this user to /etc/passwd, or set REGOLITH_DATABASE_URL");
        }
        Path attempt = Files.createTempDirectory(folder, UNFINISHED);
        account.takeOver(attempt);
        // The built-in locale sorts the same on every machine, so a home can move and its indexes stay valid.
        Command.run(account.command(
                        program("initdb"),
                        "--pgdata=" + attempt,
                        "--username=" + USER,
                        "--pwfile=" + passwordFile,
                        "--auth=scram-sha-256",
                        "--encoding=UTF8",
                        "--locale=C",
                        "--locale-provider=builtin",
                        "--builtin-locale=C.UTF-8",
                        "--set=timezone=UTC",
                        "--set=log_timezone=UTC",
                        "--no-instructions")
                .directory(folder.toFile()));
        Files.move(attempt, data(), StandardCopyOption.ATOMIC_MOVE);
    }
}
