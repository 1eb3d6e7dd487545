package io.regolith.database;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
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

    /** Empty unless another process holds this home and has started its server. */
    static Optional<Database> inUse(Path home) {
        try {
            Path folder = home.resolve("postgres").toRealPath();
            Optional<FolderLock> lock = FolderLock.tryAcquire(folder);
            if (lock.isPresent()) {
                lock.get().close();
                return Optional.empty();
            }
            String password =
                    Files.readString(folder.resolve(Cluster.PASSWORD_FILE)).strip();
            return Postmaster.portIn(folder.resolve(Cluster.DATA))
                    .map(port -> new OutsideDatabase(urlAt(port), Cluster.USER, password));
        } catch (NoSuchFileException _) {
            return Optional.empty();
        } catch (IOException e) {
            throw new DatabaseException("The embedded database in " + home + " cannot be reached", e);
        }
    }

    private static String urlAt(int port) {
        return "jdbc:postgresql://127.0.0.1:" + port + "/postgres";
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
        return urlAt(port);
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
