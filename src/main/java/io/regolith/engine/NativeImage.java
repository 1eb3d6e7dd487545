package io.regolith.engine;

/** Tells a GraalVM native image, which cannot define classes, from a JVM. */
public final class NativeImage {
    private NativeImage() {}

    /** Also true while the image is being built, which is when Quarkus runs static initializers. */
    public static boolean isCurrent() {
        return System.getProperty("org.graalvm.nativeimage.imagecode") != null;
    }
}
