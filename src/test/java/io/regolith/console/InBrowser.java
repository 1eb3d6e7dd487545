package io.regolith.console;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;

/** A test that drives Chromium, and is skipped where there is none. */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@Test
@Tag("slow")
@EnabledIf(
        value = "io.regolith.console.Chromium#isInstalled",
        disabledReason = "chromium is not on the PATH; on Debian: apt-get install chromium")
@interface InBrowser {}
