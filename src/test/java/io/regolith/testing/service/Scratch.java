package io.regolith.testing.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Deque;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.jgit.util.FileUtils;

/** Folders and ports that no other run uses. What a test leaves behind is cleared away when the JVM ends. */
public final class Scratch {
    private static final AtomicInteger NEXT_PORT = new AtomicInteger(21_000);
    private static final int FIRST_SYSTEM_PORT = 32_768;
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

    /**
     * A port that stays free until its owner listens on it, and between its restarts. It lies below the range from which
     * the system serves connections and listeners on port 0. Other test runs pass it by, because this one holds the UDP
     * port of the same number.
     */
    public static int freePort() {
        InetAddress loopback = InetAddress.getLoopbackAddress();
        for (int port = NEXT_PORT.getAndIncrement(); port < FIRST_SYSTEM_PORT; port = NEXT_PORT.getAndIncrement()) {
            try {
                var claim = new DatagramSocket(port, loopback);
                atExit(claim::close);
                new ServerSocket(port, 1, loopback).close();
                return port;
            } catch (BindException taken) {
                // On to the next.
            } catch (IOException failure) {
                throw new UncheckedIOException(failure);
            }
        }
        throw new IllegalStateException("no port is free");
    }

    /** The last to be added runs first. */
    static void atExit(Runnable cleanup) {
        CLEANUPS.addFirst(cleanup);
    }

    public static <T> T unchecked(Callable<T> work) {
        try {
            return work.call();
        } catch (RuntimeException failure) {
            throw failure;
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }
}
