package io.regolith.decision.log;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.catalog.OptionsFile;
import io.regolith.catalog.PolicyFiles;
import io.regolith.compile.CompileException;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;

/** What a policy's {@code log.yaml} asks: pointers to mask, and the share of its decisions to record. */
public final class LogFile {
    static final LogFile ABSENT = new LogFile(PointerMask.NONE, 1);

    /** For a stored file that this version cannot read: nobody knows what it wanted hidden. */
    private static final LogFile UNREADABLE = new LogFile(PointerMask.EVERYTHING, 1);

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
        Optional<OptionsFile> file = OptionsFile.find(files, PolicyFiles.LOG_NAMES, "invalid_log_file");
        return file.isEmpty() ? ABSENT : new Reading(file.get()).logFile();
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

    /** As {@link #samples()}, by the random bits of an id, so that a decision that comes again has the same fate. */
    boolean samples(UUID id) {
        return Integer.toUnsignedLong((int) id.getLeastSignificantBits()) < sample * (1L << Integer.SIZE);
    }

    private static LogFile readStored(PolicyFiles files) {
        try {
            return read(files);
        } catch (CompileException _) {
            return UNREADABLE;
        }
    }

    /** Gathers what one file asks. */
    private static final class Reading {
        private final OptionsFile file;
        private final List<Pointer> pointers = new ArrayList<>();
        private double sample = 1;

        Reading(OptionsFile file) {
            this.file = file;
        }

        LogFile logFile() throws CompileException {
            file.read(Map.of("mask", this::mask, "sample", this::sample));
            return new LogFile(new PointerMask(List.copyOf(pointers)), sample);
        }

        private void mask(String key, RegoValue value) {
            if (value instanceof RegoArray items) {
                for (int index = 0; index < items.size(); index++) {
                    pointer(items.valueAt(index), key, index);
                }
            } else if (!(value instanceof RegoNull)) {
                file.fault("mask must be a list, such as [/input/password]", key);
            }
        }

        private void pointer(RegoValue item, Object... place) {
            Optional<Pointer> pointer =
                    item instanceof RegoString text ? PointerMask.parsePointer(text.value()) : Optional.empty();
            pointer.ifPresentOrElse(pointers::add, () -> file.fault(item + " must be " + PointerMask.RULE, place));
        }

        private void sample(String key, RegoValue value) {
            OptionsFile.share(value)
                    .ifPresentOrElse(
                            share -> sample = share,
                            () -> file.fault(
                                    "sample must be a number from 0 to 1, such as 0.1 for one decision in ten", key));
        }
    }
}
