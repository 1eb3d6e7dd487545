package io.regolith.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Names the files that {@code opa} reads. A module's name is its author's and can be any text, so it is encoded on the
 * way in and decoded wherever {@code opa} repeats it.
 */
public final class ModuleFiles {
    static final String BUNDLE = "bundle";
    static final String V0_FOLDER = BUNDLE + "/v0";
    static final String V1_FOLDER = BUNDLE + "/v1";

    /** Gives each file the version of its folder. */
    static final String MANIFEST = """
            {"rego_version": 1, "file_rego_versions": {"*/v0/*": 0}}""";

    /** File systems allow 255 bytes. A longer name keeps its end. */
    private static final int MAX_ENCODED_LENGTH = 230;

    private static final Pattern FILE = Pattern.compile("(?:/?bundle)?/?v[01]/\\d+-([\\w.%+*-]*)\\.rego");

    private ModuleFiles() {}

    /** The number keeps apart names that differ only in case, which some file systems do not. */
    static String fileFor(int number, String module, boolean v1) {
        String name = module.substring(Math.max(0, module.length() - MAX_ENCODED_LENGTH));
        while (URLEncoder.encode(name, UTF_8).length() > MAX_ENCODED_LENGTH) {
            name = name.substring(1);
        }
        return "%s/%05d-%s.rego".formatted(v1 ? V1_FOLDER : V0_FOLDER, number, URLEncoder.encode(name, UTF_8));
    }

    /** The text with the module's own name in place of each file name. */
    public static String restoreNames(String text) {
        return FILE.matcher(text).replaceAll(file -> Matcher.quoteReplacement(decode(file.group(1))));
    }

    private static String decode(String encoded) {
        try {
            return URLDecoder.decode(encoded, UTF_8);
        } catch (IllegalArgumentException notOurs) {
            return encoded;
        }
    }
}
