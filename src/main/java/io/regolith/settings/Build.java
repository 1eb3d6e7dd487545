package io.regolith.settings;

import java.util.Objects;

/** Facts about this build of Regolith. */
public final class Build {
    /** From the manifest of the jar. */
    public static final String VERSION =
            Objects.requireNonNullElse(Build.class.getPackage().getImplementationVersion(), "unpackaged");

    private Build() {}
}
