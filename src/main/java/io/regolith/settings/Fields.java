package io.regolith.settings;

import io.regolith.value.RegoArray;
import io.regolith.value.RegoBoolean;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One mapping of the {@link ConfigFile} or of a request's body. What is wrong with it is a {@link SettingException} that
 * names the place and never repeats the value. In a body, a field that is null counts as absent.
 */
public final class Fields {
    private final RegoObject object;
    private final List<Object> steps;
    private final @Nullable ConfigFile file;

    Fields(RegoValue value, List<Object> steps, @Nullable ConfigFile file) {
        this.steps = steps;
        this.file = file;
        if (!(value instanceof RegoObject mapping)) {
            throw invalid("must be a mapping of keys to values");
        }
        this.object = mapping;
    }

    /** The fields of a request's body. Its secrets stand in it, and it can refer to no variable or file. */
    public static Fields of(RegoValue body) {
        return new Fields(body, List.of(), null);
    }

    public Fields allowOnly(String... names) {
        for (RegoValue key : object.keys()) {
            String name = ((RegoString) key).value();
            if (!List.of(names).contains(name)) {
                throw invalid(name, "is not a known key; the keys here are " + String.join(", ", names));
            }
        }
        return this;
    }

    public List<String> names() {
        return object.keys().stream().map(key -> ((RegoString) key).value()).toList();
    }

    /** A field as messages name it, such as {@code sources[0].url}. */
    public String pathTo(String name) {
        return nameOf(stepsTo(name));
    }

    public boolean isList(String name) {
        return object.get(name) instanceof RegoArray;
    }

    public boolean has(String name) {
        return find(name).isPresent();
    }

    public <T> Optional<T> get(String name, Format<T> format) {
        return find(name).map(value -> {
            if (!(value instanceof RegoString text) || text.value().isBlank()) {
                throw invalid(name, "must be a string that is not empty; put a number in quotes");
            }
            return checked(name, text.value().strip(), format::parse);
        });
    }

    /** The strings in a list, which is empty if the field is absent. */
    public <T> List<T> list(String name, Format<T> format) {
        if (!(find(name).orElse(RegoArray.EMPTY) instanceof RegoArray items)
                || !items.values().stream().allMatch(RegoString.class::isInstance)) {
            throw invalid(name, "must be a list of strings");
        }
        return items.values().stream()
                .map(item -> checked(name, ((RegoString) item).value(), format::parse))
                .toList();
    }

    /** False if the field is absent. */
    public boolean flag(String name) {
        if (!(find(name).orElse(RegoBoolean.FALSE) instanceof RegoBoolean flag)) {
            throw invalid(name, "must be true or false");
        }
        return flag.value();
    }

    public Optional<Long> wholeNumber(String name, long min, long max) {
        return find(name).map(value -> {
            if (value instanceof RegoNumber number
                    && number.isLong()
                    && number.longValue() >= min
                    && number.longValue() <= max) {
                return number.longValue();
            }
            throw invalid(name, "must be a whole number from " + min + " to " + max);
        });
    }

    /** In the config file a path can be relative to the file. */
    public Optional<Path> path(String name) {
        return get(name, text -> {
            Path path = file == null ? Path.of(text).normalize() : file.resolve(text);
            if (!path.isAbsolute()) {
                throw Format.mustBe("an absolute path");
            }
            return path;
        });
    }

    public Optional<Fields> section(String name) {
        return find(name).map(value -> new Fields(value, stepsTo(name), file));
    }

    /** The mappings in a mapping, by their keys. A key without a value has an empty one. */
    public Map<String, Fields> namedSections(String name) {
        Map<String, Fields> byKey = new TreeMap<>();
        section(name)
                .ifPresent(all -> all.names()
                        .forEach(key -> byKey.put(
                                key, new Fields(all.find(key).orElse(RegoObject.EMPTY), all.stepsTo(key), file))));
        return byKey;
    }

    /** The mappings in a list. */
    public List<Fields> sections(String name) {
        RegoValue value = object.get(name);
        if (value == null || value instanceof RegoNull) {
            return List.of();
        }
        if (!(value instanceof RegoArray items)) {
            throw invalid(name, "must be a list");
        }
        return IntStream.range(0, items.size())
                .mapToObj(index -> new Fields(items.valueAt(index), stepsTo(name, index), file))
                .toList();
    }

    /** The config file holds no secret itself, so that it can be kept in Git. */
    public Optional<Secret> secret(String name) {
        if (file != null
                && find(name).filter(value -> !(value instanceof RegoObject)).isPresent()) {
            throw invalid(name, "is a secret, so write {env: VARIABLE} or {file: PATH} in its place");
        }
        return textOrReference(name);
    }

    /** Text that the config file can either hold or refer to as it does to a secret. */
    public Optional<Secret> textOrReference(String name) {
        if (file != null && object.get(name) instanceof RegoObject reference) {
            return Optional.of(new Fields(reference, stepsTo(name), file).referredTo(file));
        }
        return get(name, Secret::of);
    }

    /** Applies a check that refuses as a {@link Format} does, and blames this field. */
    public <V, T> T checked(String name, V value, Function<V, T> check) {
        try {
            return check.apply(value);
        } catch (IllegalArgumentException refused) {
            throw invalid(name, String.valueOf(refused.getMessage()));
        }
    }

    public SettingException invalid(String name, String problem) {
        return refusal(stepsTo(name), problem);
    }

    /** Blames the mapping as a whole. */
    public SettingException invalid(String problem) {
        return refusal(steps, problem);
    }

    private Secret referredTo(ConfigFile config) {
        if (allowOnly("env", "file").has("env") == has("file")) {
            throw invalid("needs either env or file");
        }
        if (has("env")) {
            String variable = get("env", Format.TEXT).orElseThrow();
            return config.variable(variable)
                    .map(Secret::of)
                    .orElseThrow(() -> invalid("env", "names the variable " + variable + ", which is not set"));
        }
        Secret secret = Secret.inFile(path("file").orElseThrow());
        try {
            secret.reveal();
            return secret;
        } catch (SettingException unreadable) {
            throw invalid("file", "is of no use: " + unreadable.getMessage());
        }
    }

    private Optional<RegoValue> find(String name) {
        // In a file, that is what a template leaves of a missing variable, and the default may be the wrong branch.
        if (file != null && file.needsValues() && object.get(name) instanceof RegoNull) {
            throw invalid(name, "has no value; give it one, or remove the key");
        }
        return Optional.ofNullable(object.get(name)).filter(value -> !(value instanceof RegoNull));
    }

    private List<Object> stepsTo(Object... more) {
        return Stream.concat(steps.stream(), Stream.of(more)).toList();
    }

    /** A path of keys and of positions in lists, as messages write it. */
    public static String nameOf(List<Object> at) {
        var subject = new StringBuilder();
        at.forEach(step -> subject.append(step instanceof Integer ? "[" + step + "]" : "." + step));
        return at.isEmpty() ? "the top level" : subject.substring(at.getFirst() instanceof Integer ? 0 : 1);
    }

    private SettingException refusal(List<Object> at, String problem) {
        String message = nameOf(at) + " " + problem;
        return new SettingException(file == null ? message : file.placeOf(at) + ": " + message);
    }
}
