package io.regolith.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.atomic.AtomicBoolean;

/** A PostgreSQL server that this process runs, with its files in the folder {@code postgres} of the home. */
final class EmbeddedDatabase implements Database {
    private final FolderLock lock;
    private final Postmaster postmaster;
    private final int port;
    private final String password;
    private final AtomicBoolean closed = new AtomicBoolean();

    private EmbeddedDatabase(FolderLock lock, Postmaster postmaster, int port, String password) {
        this.lock = lock;
        this.postmaster = postmaster;
        this.port = port;
        this.password = password;
    }

    static EmbeddedDatabase start(Path home) {
        return start(home, Account.candidates());
    }

    static EmbeddedDatabase start(Path home, Iterable<Account> accounts) {
        try {
            Path folder = Files.createDirectories(home.resolve("postgres")).toRealPath();
            Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            FolderLock lock = FolderLock.tryAcquire(folder)
                    .orElseThrow(() -> new DatabaseException(
                            "Another Regolith is using %s. Stop it, or give this one its own REGOLITH_HOME"
                                    .formatted(home)));
            try {
                return start(folder, lock, accounts);
            } catch (IOException | RuntimeException e) {
                lock.close();
                throw e;
            }
        } catch (IOException e) {
            throw new DatabaseException("The embedded database in " + home + " cannot start", e);
        }
    }

    private static EmbeddedDatabase start(Path folder, FolderLock lock, Iterable<Account> accounts) throws IOException {
        Path programs = Binaries.unpack(folder).resolve("bin");
        var cluster = new Cluster(folder, programs, Account.firstUsable(accounts, folder, programs));
        var postmaster = new Postmaster(cluster);
        postmaster.stop(); // A service that was killed has left its server running.
        String password = cluster.prepare();
        return new EmbeddedDatabase(lock, postmaster, postmaster.start(), password);
    }

    @Override
    public String jdbcUrl() {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
    }

    @Override
    public String user() {
        return Cluster.USER;
    }

    @Override
    public String password() {
        return password;
    }

    @Override
    public void close() {
        if (closed.getAndSet(true)) {
            return; // By now the server in this home may be someone else's.
        }
        try (lock) {
            postmaster.stop();
        } catch (IOException e) {
            throw new DatabaseException("The embedded database cannot stop", e);
        }
    }
}
