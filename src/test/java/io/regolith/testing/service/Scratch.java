package io.regolith.testing.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.eclipse.jgit.util.FileUtils;

/** Folders and ports that no other run uses. What a test leaves behind is cleared away when the JVM ends. */
public final class Scratch {
    private static final Deque<Runnable> CLEANUPS = new ConcurrentLinkedDeque<>();

    static {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> CLEANUPS.forEach(Runnable::run)));
    }

    private Scratch() {}

    public static Path folder() {
        Path folder = unchecked(() -> Files.createTempDirectory("regolith-test-"));
        atExit(() -> unchecked(() -> {
            FileUtils.delete(folder.toFile(), FileUtils.RECURSIVE | FileUtils.IGNORE_ERRORS);
            return folder;
        }));
        return folder;
    }

    public static int freePort() {
        try (var socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The last to be added runs first. */
    static void atExit(Runnable cleanup) {
        CLEANUPS.addFirst(cleanup);
    }

    static <T> T unchecked(Callable<T> work) {
        try {
            return work.call();
        } catch (RuntimeException failure) {
            throw failure;
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }
}
