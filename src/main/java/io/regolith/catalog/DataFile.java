package io.regolith.catalog;

import io.regolith.builtin.Limits;
import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.value.JsonException;
import io.regolith.value.JsonReader;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Optional;

/** The file that holds a revision's data, as JSON or as YAML. */
public record DataFile(String path, Content content) {
    private static final JsonReader JSON = new JsonReader(Limits.DEFAULT.depth());

    /** The size of a file has its own limit. This one is for what aliases can make of it. */
    private static final YamlReader YAML = new YamlReader(Limits.DEFAULT.depth(), 1L << 30);

    public static Optional<DataFile> of(PolicyFiles files) throws CompileException {
        List<String> paths = files.dataPaths();
        if (paths.size() > 1) {
            String message = String.join(" and ", paths) + " would each be the policy's data; keep only one";
            throw new CompileException(new Diagnostic("ambiguous_file", message, paths.getLast(), 0, 0));
        }
        return paths.stream()
                .findFirst()
                .map(path -> new DataFile(path, files.find(path).orElseThrow()));
    }

    /** Equal for files that hold the same data. The same bytes can mean one thing as JSON and another as YAML. */
    String key() {
        return path + " " + content.digest();
    }

    /** A blank file means no data, as in XFSC. */
    public RegoObject parse() throws CompileException {
        RegoValue value = value();
        if (value instanceof RegoNull && !isJson()) {
            return RegoObject.EMPTY;
        }
        if (value instanceof RegoObject object) {
            return object;
        }
        String format = isJson() ? "a JSON object" : "a YAML mapping";
        throw invalid(
                "the data must be " + format + ", but is of type "
                        + value.kind().typeName(),
                1,
                1);
    }

    /** Whatever the file holds, for one whose place is below the top of the data. */
    public RegoValue value() throws CompileException {
        return isJson() ? json() : yaml();
    }

    private boolean isJson() {
        return path.endsWith(PolicyFiles.DATA);
    }

    private RegoValue json() throws CompileException {
        try {
            return JSON.readShared(content.bytes());
        } catch (JsonException malformed) {
            if (content.text().isBlank()) {
                return RegoObject.EMPTY;
            }
            throw invalid(malformed.problem(), malformed.line(), malformed.column());
        }
    }

    private RegoValue yaml() throws CompileException {
        content.requireDecodable(path);
        try {
            return YAML.readOnlyDocument(content.text()).value();
        } catch (YamlException malformed) {
            throw invalid(malformed.problem(), malformed.line(), malformed.column());
        }
    }

    private CompileException invalid(String problem, int line, int column) {
        return new CompileException(new Diagnostic("invalid_data", problem, path, line, column));
    }
}
