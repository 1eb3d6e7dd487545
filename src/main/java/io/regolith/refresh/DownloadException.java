package io.regolith.refresh;

/** A download brought nothing to use. Callers of the policy may see the message, so it holds no path or query. */
final class DownloadException extends Exception {
    DownloadException(String message) {
        super(message);
    }
}
