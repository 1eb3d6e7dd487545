package io.regolith.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Finds the files of test cases. {@code -Dcases=TEXT} keeps those whose name contains the text. */
public final class CaseFiles {
    private CaseFiles() {}

    public static List<Path> in(String folder) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/cases", folder))) {
            return files.filter(file -> file.getFileName().toString().contains(System.getProperty("cases", "")))
                    .sorted()
                    .toList();
        }
    }
}
