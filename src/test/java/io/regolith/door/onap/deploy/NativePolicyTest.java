package io.regolith.door.onap.deploy;

import static io.regolith.door.onap.Tosca.base64;
import static io.regolith.door.onap.Tosca.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.regolith.door.onap.Tosca;
import io.regolith.door.onap.tosca.ToscaPolicy;
import io.regolith.http.Members;
import io.regolith.value.RegoObject;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** The rules that a policy must meet to be deployed, and the data that it brings. */
class NativePolicyTest {
    static Stream<Arguments> unfit() {
        return Stream.of(
                arguments(
                        sound().module("a.bc", "package a.bc"),
                        "policy key 'a.bc' does not have name 'a.b' as a prefix"),
                arguments(
                        sound().data("node.a.bc", "1"),
                        "data key 'node.a.bc' does not have name 'node.a.b' as a prefix"),
                arguments(sound().data("a.b", "1"), "does not have name 'node.a.b'"),
                arguments(sound().data("node.a.b..c", "1"), "names between dots"),
                arguments(sound().data("node.a.b", "{\n,}"), "invalid JSON"),
                arguments(sound().encodedModule("a.b.c", "cGFj a2FnZQ"), "'a.b.c' holds illegal base64"),
                arguments(sound().module("a.b.c", "allow := true"), "package declaration not found"),
                arguments(sound().module("a.b.c", "# package a.b.c\npackage other"), "package name mismatch"),
                arguments(new Tosca("a.b", "1.0.0"), "holds no module"));
    }

    @ParameterizedTest
    @MethodSource
    void unfit(Tosca policy, String cause) {
        assertThatThrownBy(() -> read(policy.document()))
                .isInstanceOf(UnfitPolicyException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theMetadataMustNameThePolicy() {
        RegoObject renamed =
                sound().document().toBuilder().put("version", "2.0.0").build();

        assertThatThrownBy(() -> read(renamed)).hasMessageContaining("does not match metadata policy-version");
    }

    @Test
    void takesModulesAsPeopleSaveThem() {
        String wrapped = base64("\uFEFF# Why.\r\n\r\npackage a.b[\"c-d\"]\r\n").replaceAll(".{8}", "$0\n");

        assertThat(read(sound().encodedModule("a.b.c-d", wrapped).document()).modules())
                .hasSize(2);
    }

    @Test
    void deeperDataGoesIntoShallowerAndLeavesNoEmptyParent() {
        RegoObject others = (RegoObject) json("{\"node\": {\"z\": {}}}");
        Tosca policy = sound().data("node.a.b.c.d", "[2]").data("node.a.b", "{\"c\": {\"d\": 0, \"e\": 1}}");

        RegoObject data = PolicyData.with(others, read(policy.document()));

        assertThat(data).isEqualTo(json("{\"node\": {\"z\": {}, \"a\": {\"b\": {\"c\": {\"d\": [2], \"e\": 1}}}}}"));
        assertThat(PolicyData.without(data, List.of("node", "a", "b"))).isEqualTo(others);
    }

    @Test
    void noDataGoesBelowAValueThatIsNoObject() {
        NativePolicy policy =
                read(sound().data("node.a.b", "[]").data("node.a.b.c", "1").document());

        assertThatThrownBy(() -> PolicyData.with(RegoObject.EMPTY, policy))
                .hasMessageContaining("'node.a.b.c' lies below");
    }

    private static Tosca sound() {
        return Tosca.of("a.b", "1.0.0", "allow := true");
    }

    private static NativePolicy read(RegoObject document) {
        return NativePolicy.of(ToscaPolicy.of(Members.of(document, "the policy")));
    }
}
