import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes the SBOM and the third parties' notices for the jars of a staged archive, and fails on a jar whose terms it
 * cannot meet: {@code Notices.java ARCHIVE SUPPLEMENTS MAVEN_BOM SPDX_JAR}.
 */
final class Notices {
    private static final Pattern LEGAL_FILE =
            Pattern.compile("(?i).*(licen[cs]e|notice|copying|third-?party|about\\.html).*(?<!\\.class)");

    /** Licences whose standard text is enough. The others demand the holder's own notice. */
    private static final Set<String> SELF_CONTAINED = Set.of("Apache-2.0", "0BSD", "CC0-1.0", "MIT-0");

    private static final String INTRODUCTION = """
            Regolith comes with the following work of others. The folder licenses/ has the text of each licence,
            and in a folder for each jar the licences and notices which that jar carries. Where a line names several
            licences, the jar's own files say which applies to what. The source code of each jar is published under the
            same Maven coordinates. Swagger UI's script also bundles npm packages, which its source map names.
            """;

    private final Path licenses;
    private final JsonNode supplements;
    private final StringBuilder text = new StringBuilder(INTRODUCTION);
    private final Set<String> licenseIds = new TreeSet<>();
    private final List<String> faults = new ArrayList<>();

    private Notices(Path licenses, JsonNode supplements) {
        this.licenses = licenses;
        this.supplements = supplements;
    }

    static void main(String[] arguments) throws IOException {
        Path archive = Path.of(arguments[0]);
        var json = new ObjectMapper();
        var notices = new Notices(
                Files.createDirectories(archive.resolve("licenses")),
                new YAMLMapper().readTree(Path.of(arguments[1]).toFile()));
        var bom = (ObjectNode) json.readTree(Path.of(arguments[2]).toFile());

        notices.keepShipped(bom, filesBelow(archive.resolve("lib/lib")));
        if (!notices.faults.isEmpty()) {
            notices.faults.forEach(fault -> System.err.println("regolith: " + fault));
            System.exit(1);
        }
        notices.copyStandardTexts(Path.of(arguments[3]));
        Files.writeString(archive.resolve("THIRD-PARTY-NOTICES.txt"), notices.text);
        json.writerWithDefaultPrettyPrinter()
                .writeValue(archive.resolve("sbom.cdx.json").toFile(), bom);
    }

    /** Quarkus leaves out some of Maven's dependencies, so the jars decide what the SBOM lists. */
    private void keepShipped(ObjectNode bom, List<Path> jars) throws IOException {
        JsonNode resolved = bom.get("components");
        ArrayNode shipped = bom.putArray("components");
        for (Path jar : jars) {
            String name = jar.getFileName().toString();
            JsonNode component = resolved.valueStream()
                    .filter(candidate -> name.equals(jarName(candidate)))
                    .findFirst()
                    .orElse(MissingNode.getInstance());
            if (component instanceof ObjectNode known) {
                shipped.add(known);
                describe(known, jar);
            } else {
                faults.add(name + " is shipped, but Maven does not list it. Declare it in pom.xml.");
            }
        }
        Set<String> absent = new TreeSet<>(resolved.findValuesAsText("bom-ref"));
        shipped.findValuesAsText("bom-ref").forEach(absent::remove);
        ArrayNode graph = bom.withArrayProperty("dependencies");
        graph.removeIf(node -> absent.contains(node.get("ref").asText()));
        graph.findValues("dependsOn").forEach(all -> ((ArrayNode) all).removeIf(one -> absent.contains(one.asText())));
    }

    private static String jarName(JsonNode component) {
        return component
                .get("purl")
                .asText()
                .replaceFirst("pkg:maven/(.*)/(.*)@(.*)\\?(?:classifier(=[^&]*)&)?type=jar", "$1.$2-$3$4.jar")
                .replace('=', '-');
    }

    private void describe(ObjectNode component, Path jar) throws IOException {
        String name = jar.getFileName().toString();
        JsonNode supplement = supplements
                .propertyStream()
                .filter(entry -> name.startsWith(entry.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(MissingNode.getInstance());
        supplement(component, supplement);
        boolean hasOwnTerms = copyLegalFiles(jar, licenses.resolve(name.replaceFirst("\\.jar$", "")));
        boolean needsNoNotice = component.findValuesAsText("id").stream().anyMatch(SELF_CONTAINED::contains);
        if (!hasOwnTerms && !needsNoNotice && !component.has("copyright")) {
            faults.add(name + " carries no licence. Add its copyright line to scripts/notices/supplements.yaml.");
        }

        text.append('\n');
        list("", component.get("purl").asText().replaceFirst("\\?.*", ""), component);
        for (JsonNode contained : supplement.path("contains")) {
            String title = contained.get("name").asText();
            ObjectNode part = component.withArrayProperty("components").addObject();
            supplement(part.put("type", "library").put("name", title), contained);
            list("    ", "Contains " + title, part);
        }
    }

    private static void supplement(ObjectNode component, JsonNode supplement) {
        if (supplement.has("license")) {
            component.putArray("licenses").addObject().putObject("license").set("id", supplement.get("license"));
        }
        if (supplement.has("copyright")) {
            component.set("copyright", supplement.get("copyright"));
        }
    }

    private void list(String indent, String title, JsonNode component) {
        JsonNode terms = component.path("licenses");
        licenseIds.addAll(terms.findValuesAsText("id"));
        List<String> names = Stream.of("id", "name", "expression")
                .flatMap(field -> terms.findValuesAsText(field).stream())
                .toList();
        text.append(indent + title + "\n");
        if (!names.isEmpty()) {
            text.append(indent + "    " + String.join("; ", names) + "\n");
        }
        if (component.has("copyright")) {
            text.append(indent + "    " + component.get("copyright").asText() + "\n");
        }
    }

    /** Returns whether the jar has any. */
    private static boolean copyLegalFiles(Path jar, Path folder) throws IOException {
        try (FileSystem content = FileSystems.newFileSystem(jar)) {
            for (Path file : filesBelow(content.getPath(""))) {
                if (LEGAL_FILE.matcher(file.toString()).matches()) {
                    Files.createDirectories(folder);
                    String flatName = file.toString().replace("META-INF/", "").replace('/', '-');
                    Files.write(folder.resolve(flatName), Files.readAllBytes(file));
                }
            }
        }
        return Files.exists(folder);
    }

    private void copyStandardTexts(Path spdxJar) throws IOException {
        try (FileSystem spdx = FileSystems.newFileSystem(spdxJar)) {
            for (String id : licenseIds) {
                Path file = spdx.getPath("licenses", id + ".txt");
                Path deprecated = spdx.getPath("licenses", "deprecated_" + id + ".txt");
                Files.write(licenses.resolve(id + ".txt"), Files.readAllBytes(Files.exists(file) ? file : deprecated));
            }
        }
    }

    private static List<Path> filesBelow(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile).sorted().toList();
        }
    }
}
