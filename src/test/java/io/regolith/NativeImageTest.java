package io.regolith;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A static initializer that runs while a native image is built would fix what it reads of the building machine. */
class NativeImageTest {
    private static final String OPTIONS = "/META-INF/native-image/io.regolith/regolith/native-image.properties";
    private static final Pattern READS_THE_MACHINE = Pattern.compile(
            "java\\.(lang\\.(Runtime\\.|System\\.(getenv|getProperty|nanoTime))|security\\.SecureRandom\\.|time\\.Instant\\.now)"
                    + "|org\\.apache\\.sshd\\.");

    @Test
    void exactlyTheClassesThatReadTheMachineAreInitializedAtRunTime() throws IOException {
        var options = new Properties();
        try (InputStream file = getClass().getResourceAsStream(OPTIONS)) {
            options.load(file);
        }
        List<String> listed = Pattern.compile("[=,]")
                .splitAsStream(options.getProperty("Args"))
                .filter(name -> name.startsWith("io.regolith."))
                .toList();

        assertThat(ArchitectureTest.CODE.stream()
                        .filter(type -> type.getStaticInitializer()
                                .filter(initializer -> readsTheMachine(initializer, new HashSet<>()))
                                .isPresent())
                        .map(JavaClass::getName))
                .containsExactlyInAnyOrderElementsOf(listed);
    }

    /** Follows calls within the class. What a lambda calls is not yet run. */
    private static boolean readsTheMachine(JavaCodeUnit code, Set<JavaCodeUnit> seen) {
        return seen.add(code)
                && code.getCallsFromSelf().stream()
                        .filter(call -> !call.isDeclaredInLambda())
                        .anyMatch(call -> READS_THE_MACHINE
                                        .matcher(call.getTarget().getFullName())
                                        .lookingAt()
                                || call.getTarget()
                                        .resolveMember()
                                        .filter(callee -> callee.getOwner().equals(code.getOwner()))
                                        .filter(callee -> readsTheMachine(callee, seen))
                                        .isPresent());
    }
}
