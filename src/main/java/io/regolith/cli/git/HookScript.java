package io.regolith.cli.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import io.regolith.release.ShippedFiles;
import io.regolith.settings.Secret;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Fills in the hook's script, and writes its files. */
final class HookScript {
    private static final String FILE = "pre-receive.sh";
    private static final String MARK = "# Regolith's pre-receive hook.";
    private static final Pattern BLANK = Pattern.compile("'@([A-Z_]+)@'");

    private HookScript() {}

    /** Takes a value for each blank in the script. */
    static String filledWith(Map<String, String> values) {
        String template = requireNonNull(ShippedFiles.read(HookScript.class, "hook", List.of(FILE))
                        .get(FILE))
                .text();
        return BLANK.matcher(template)
                .replaceAll(blank -> Matcher.quoteReplacement(quoted(requireNonNull(values.get(blank.group(1))))));
    }

    /** Whether something other than an earlier installation is there. */
    static boolean isForeign(Path hook) throws IOException {
        return Files.exists(hook) && !Files.readString(hook, ISO_8859_1).contains(MARK);
    }

    /** Anyone may run the hook: Git would skip one that its account cannot, and let every push through. */
    static void writeHook(Path hook, String script) throws IOException {
        replace(hook, script, "rwxr-xr-x");
    }

    static void writeToken(Path file, Secret token) throws IOException {
        replace(file, token.reveal() + "\n", "rw-------");
    }

    /** In one step, so that no push meets half a file. */
    private static void replace(Path file, String text, String permissions) throws IOException {
        Path folder = requireNonNull(file.getParent());
        createReadable(folder);
        Path draft = Files.createTempFile(folder, ".regolith", null);
        try {
            Files.writeString(draft, text);
            Files.setPosixFilePermissions(draft, PosixFilePermissions.fromString(permissions));
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** A strict umask would hide the hook from the host's account. */
    private static void createReadable(Path folder) throws IOException {
        if (!Files.isDirectory(folder)) {
            createReadable(requireNonNull(folder.getParent()));
            Files.setPosixFilePermissions(Files.createDirectory(folder), PosixFilePermissions.fromString("rwxr-xr-x"));
        }
    }

    private static String quoted(String value) {
        return "'" + value.replace("'", "'\\''") + "'";
    }
}
