package io.regolith.decision.log;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.builtin.yaml.YamlDocument;
import io.regolith.builtin.yaml.YamlException;
import io.regolith.builtin.yaml.YamlReader;
import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;

/** What a policy's {@code log.yaml} asks: pointers to mask, and the share of its decisions to record. */
public final class LogFile {
    static final LogFile ABSENT = new LogFile(PointerMask.NONE, 1);

    /** For a stored file that this version cannot read: nobody knows what it wanted hidden. */
    private static final LogFile UNREADABLE = new LogFile(PointerMask.EVERYTHING, 1);

    private static final YamlReader YAML = new YamlReader(8, 1 << 20);
    private static final Cache<PolicyFiles, LogFile> READ =
            Caffeine.newBuilder().weakKeys().build();

    private final PointerMask mask;
    private final double sample;

    private LogFile(PointerMask mask, double sample) {
        this.mask = mask;
        this.sample = sample;
    }

    /** Reads and checks a revision's file, which it need not have. */
    public static LogFile read(PolicyFiles files) throws CompileException {
        List<String> paths = PolicyFiles.LOG_NAMES.stream()
                .filter(name -> files.find(name).isPresent())
                .toList();
        if (paths.isEmpty()) {
            return ABSENT;
        }
        String path = paths.getLast();
        if (paths.size() > 1) {
            String message = String.join(" and ", paths) + " would each say how to log; keep only one";
            throw new CompileException(new Diagnostic("ambiguous_file", message, path, 0, 0));
        }
        Content content = files.find(path).orElseThrow();
        content.requireDecodable(path);
        try {
            YamlDocument document = YAML.readOnlyDocument(content.text());
            document.requireDistinctKeys();
            return new Reading(path, document).logFile();
        } catch (YamlException malformed) {
            throw new CompileException(invalid(malformed.problem(), path, malformed.line(), malformed.column()));
        }
    }

    /** As {@link #read}, for each decision: cheap, and it never fails. */
    static LogFile of(PolicyFiles files) {
        for (String name : PolicyFiles.LOG_NAMES) {
            if (files.find(name).isPresent()) {
                return READ.get(files, LogFile::readStored);
            }
        }
        return ABSENT;
    }

    PointerMask mask() {
        return mask;
    }

    /** Draws whether to record one decision. */
    boolean samples() {
        return sample == 1 || ThreadLocalRandom.current().nextDouble() < sample;
    }

    private static LogFile readStored(PolicyFiles files) {
        try {
            return read(files);
        } catch (CompileException _) {
            return UNREADABLE;
        }
    }

    private static Diagnostic invalid(String problem, String path, int line, int column) {
        return new Diagnostic("invalid_log_file", problem, path, line, column);
    }

    /** Gathers all the faults of one file. */
    private static final class Reading {
        private final String path;
        private final YamlDocument document;
        private final List<Diagnostic> faults = new ArrayList<>();
        private final List<Pointer> pointers = new ArrayList<>();
        private double sample = 1;

        Reading(String path, YamlDocument document) {
            this.path = path;
            this.document = document;
        }

        LogFile logFile() throws CompileException {
            if (document.value() instanceof RegoObject entries) {
                entries.forEach((key, value) -> entry(((RegoString) key).value(), value));
            } else if (!(document.value() instanceof RegoNull)) {
                fault("the file must be a mapping with the keys mask and sample");
            }
            if (!faults.isEmpty()) {
                throw new CompileException(faults);
            }
            return new LogFile(new PointerMask(List.copyOf(pointers)), sample);
        }

        private void entry(String key, RegoValue value) {
            switch (key.toLowerCase(Locale.ROOT)) {
                case "mask" -> mask(key, value);
                case "sample" -> sample(key, value);
                default -> fault("the key " + key + " is unknown; the keys are mask and sample", key);
            }
        }

        private void mask(String key, RegoValue value) {
            if (value instanceof RegoArray items) {
                for (int index = 0; index < items.size(); index++) {
                    pointer(items.valueAt(index), key, index);
                }
            } else if (!(value instanceof RegoNull)) {
                fault("mask must be a list, such as [/input/password]", key);
            }
        }

        private void pointer(RegoValue item, Object... place) {
            Optional<Pointer> pointer =
                    item instanceof RegoString text ? PointerMask.parsePointer(text.value()) : Optional.empty();
            pointer.ifPresentOrElse(pointers::add, () -> fault(item + " must be " + PointerMask.RULE, place));
        }

        private void sample(String key, RegoValue value) {
            if (value instanceof RegoNumber share && share.doubleValue() >= 0 && share.doubleValue() <= 1) {
                sample = share.doubleValue();
            } else {
                fault("sample must be a number from 0 to 1, such as 0.1 for one decision in ten", key);
            }
        }

        private void fault(String problem, Object... place) {
            faults.add(invalid(problem, path, document.lineOf(List.of(place)), 1));
        }
    }
}
