import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;

/** Saves a URL as a file, on a machine that has a JDK and neither curl nor wget: {@code Download.java URL FILE}. */
final class Download {
    private Download() {}

    static void main(String[] arguments) {
        try {
            URLConnection connection = URI.create(arguments[0]).toURL().openConnection();
            connection.setConnectTimeout(10_000);
            connection.setReadTimeout(30_000);
            try (InputStream body = connection.getInputStream()) {
                Files.copy(body, Path.of(arguments[1]));
            }
        } catch (IOException | IllegalArgumentException e) {
            System.err.println("regolith: The download failed: " + e);
            System.exit(1);
        }
    }
}
