package io.regolith.engine;

/** How the bodies of rules run. Values, built-ins, the rule index and the limits are the same Java in both modes. */
public enum EngineMode {
    /** As JVM bytecode, in classes that are defined when a policy is linked. */
    COMPILED,
    /** On Chicory's interpreter, which is slower and defines no classes. */
    INTERPRETED;

    /** The fastest mode that this process can run. */
    public static EngineMode fastest() {
        return NativeImage.isCurrent() ? INTERPRETED : COMPILED;
    }
}
