package io.regolith.catalog;

import io.regolith.compile.CompileException;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;

/**
 * What a revision's {@code release.yaml} asks of the gate.
 *
 * @param changedAbove the share of changed decisions above which a revision is held
 * @param shadowSample the share of live decisions on which a held revision is tried
 */
public record ReleaseRules(boolean holdsAlways, OptionalDouble changedAbove, double shadowSample) {
    static final ReleaseRules NONE = new ReleaseRules(false, OptionalDouble.empty(), 0);
    static final ReleaseRules ALWAYS = new ReleaseRules(true, OptionalDouble.empty(), 0);

    /** For stored files. Nobody knows what a file that this version cannot read wanted, so it holds everything. */
    public static ReleaseRules of(PolicyFiles files) {
        try {
            return ReleaseFile.read(files);
        } catch (CompileException _) {
            return ALWAYS;
        }
    }

    public ReleaseRules strictestWith(ReleaseRules other) {
        return new ReleaseRules(
                holdsAlways || other.holdsAlways,
                DoubleStream.concat(changedAbove.stream(), other.changedAbove.stream())
                        .min(),
                Math.max(shadowSample, other.shadowSample));
    }
}
