package io.regolith.builtin.library;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.Builtin;
import io.regolith.compile.Workspace;
import io.regolith.testing.Answers;
import io.regolith.testing.Engine;
import io.regolith.testing.Hosts;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class StandardLibraryTest {
    /** Listed as functions, but they are syntax: the compiler leaves no call of them. */
    private static final Set<String> SYNTAX = Set.of("assign", "eq");

    @Test
    void hasExactlyThePinnedOpasFunctions() {
        List<String> ours = Hosts.registry(Hosts.HTTP).all().stream()
                .map(StandardLibraryTest::signature)
                .toList();
        List<String> theirs = opasFunctions().stream()
                .map(RegoObject.class::cast)
                .filter(function -> !SYNTAX.contains(name(function)))
                .map(StandardLibraryTest::signature)
                .toList();

        assertThat(theirs.stream().filter(function -> !ours.contains(function)))
                .as("missing")
                .isEmpty();
        assertThat(ours.stream().filter(function -> !theirs.contains(function)))
                .as("unknown to OPA")
                .isEmpty();
    }

    private static List<RegoValue> opasFunctions() {
        try (var folder = Workspace.create()) {
            var capabilities = (RegoObject) Answers.json(
                    Engine.OPA.run(folder, List.of("capabilities", "--current")).output());
            return ((RegoArray) capabilities.get("builtins")).values();
        }
    }

    private static String signature(Builtin function) {
        return function.name() + "/" + function.arity();
    }

    private static String signature(RegoObject function) {
        var declaration = (RegoObject) function.get("decl");
        return name(function) + "/" + (declaration.get("args") instanceof RegoArray operands ? operands.size() : 0);
    }

    private static String name(RegoObject function) {
        return ((RegoString) function.get("name")).value();
    }
}
