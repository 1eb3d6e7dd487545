package io.regolith.door.onap.tosca;

import io.regolith.http.Members;
import io.regolith.http.Problem;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** The service templates in which policies come and go. */
public final class ToscaTemplate {
    private static final RegoObject HEAD = RegoObject.builder()
            .put("tosca_definitions_version", "tosca_simple_yaml_1_1_0")
            .put("name", "ToscaServiceTemplateSimple")
            .put("version", "1.0.0")
            .build();

    private ToscaTemplate() {}

    /** The policies of a request, ready to be stored. Throws a {@link Problem} if any is unfit for that. */
    public static List<ToscaPolicy> policiesOf(RegoValue template) {
        Members topology = Members.of(template, "the template")
                .members("topology_template")
                .filter(members -> members.value("policies").isPresent())
                .orElseThrow(() -> new Problem(404, "no_policies", "the template has no topology_template.policies"));
        List<ToscaPolicy> policies = new ArrayList<>();
        for (Members entry : topology.objects("policies")) {
            entry.json()
                    .forEach((key, policy) -> policies.add(ToscaPolicy.toStore(((RegoString) key).value(), policy)));
        }
        if (policies.isEmpty()) {
            throw Problem.invalid("the list topology_template.policies is empty");
        }
        return policies;
    }

    public static RegoObject of(List<ToscaPolicy> policies) {
        RegoArray entries = RegoArray.copyOf(policies.stream()
                .map(policy -> RegoObject.of(policy.ref().name(), policy.document()))
                .toList());
        return HEAD.toBuilder()
                .put("topology_template", RegoObject.of("policies", entries))
                .build();
    }

    /** A template that defines only the policy type. */
    public static RegoObject ofType() {
        return withType(HEAD);
    }

    /** Adds the definitions that the policies refer to. The type needs no data type of its own. */
    public static RegoObject withType(RegoObject template) {
        RegoObject properties = RegoObject.builder()
                .put("policy", mapProperty(true, "Rego modules in base64, by their packages"))
                .put("data", mapProperty(false, "JSON documents in base64, by their dotted paths below data"))
                .build();
        RegoObject type = ToscaPolicy.TYPE.toJson().toBuilder()
                .put("derived_from", "onap.policies.Native")
                .put("properties", properties)
                .build();
        return template.toBuilder()
                .put("policy_types", RegoObject.of(ToscaPolicy.TYPE.name(), type))
                .put("data_types", RegoObject.EMPTY)
                .build();
    }

    private static RegoObject mapProperty(boolean required, String description) {
        return RegoObject.builder()
                .put("type", "map")
                .put("required", required)
                .put("description", description)
                .put("entry_schema", RegoObject.of("type", RegoString.of("string")))
                .build();
    }
}
