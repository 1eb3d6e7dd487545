package io.regolith.door.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.compile.CompileException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is refused on save, and in which words. */
class DocumentTest {
    private static final String POLICY = """
            apiVersion: torii.io/v1beta1
            kind: RepositoryPolicy
            metadata: {name: x}
            spec:
              rules:
                - {name: first, decision: allow}
                - %s
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            type: atribute, key: protocol, operator: eq, value: ssh            | type cannot be "atribute"; did you mean attribute?
            type: attribute, key: git.forcepush, operator: eq, value: true     | key cannot be "git.forcepush"; did you mean git.force_push?
            type: attribute, key: user, operator: eq, value: a                 | key cannot be "user"
            type: identity, key: user, operator: endswith, value: a            | operator cannot be "endswith"; did you mean ends_with?
            type: identity, key: groups, operator: eq, value: a                | operator cannot be "eq"
            type: identity, key: user, operator: in, value: a                  | value must be a list
            type: identity, key: user, operator: matches, value: '(?=a)'       | value is not an RE2 pattern
            type: identity, key: user, operator: eq                            | value is missing
            type: attribute, key: is_force, operator: eq, value: 'false'       | value must be true or false
            type: attribute, key: protocol, operator: neq, value: https        | value cannot be "https"; did you mean http?
            type: path_filter, key: paths, operator: any_match, value: [a/]    | value[0] cannot be "a/"
            type: path_filter, key: paths, operator: any_match, value: ['{a}'] | value[0] cannot be "{a}"
            """)
    void aCondition(String condition, String fault) {
        aRule("{name: r, decision: deny, conditions: [{" + condition + "}]}", "conditions[0]." + fault);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {name: first, decision: deny}                    | name is the name of an earlier rule
            {name: r}                                        | decision is missing
            {name: r, decision: deny, condition: []}         | condition is not a known key; did you mean conditions?
            {name: r, decision: deny, actions: [push]}       | actions[0] cannot be "push"
            {name: r, decision: deny, scope: {refs: [main]}} | scope.refs[0] cannot be "main". Write a whole ref
            """)
    void aRule(String rule, String fault) {
        assertRefused("policies/x.yaml", POLICY.formatted(rule), 7, "spec.rules[1]." + fault);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            access-lists | policies: [{sub: all, obj: refs/heads/*, act: write}]    | policies[0].obj cannot be
            access-lists | policies: [{sub: all, obj: refs/pull/1, act: write}]     | policies[0].obj cannot be
            access-lists | policies: [{sub: all, obj: refs/tags/a..b, act: write}]  | policies[0].obj is not a name
            access-lists | policies: [{sub: all, obj: refs/tags, act: deny_write}]  | policies[0].act cannot be
            contributors | {repositories: [a], contributors: [{sub: k, policies: [{obj: refs/heads/a.lock, act: write}]}]} | contributors[0].policies[0].obj is not a name
            bindings     | policies: [a]                                            | repositories is missing
            bindings     | {repositories: [a], rego: [a/../b/c]}                    | rego[0] needs
            """)
    void anotherKind(String kind, String text, String fault) {
        assertRefused(kind + "/x.yaml", text, 1, fault);
    }

    @Test
    void jsonIsReadAsAnyEncoderWritesIt() throws CompileException {
        String json = "\uFEFF{\r\n\t\"members\":[\"a\\/b\",\"\\\\/\",\"\\uD83D\\ude00\\u00e9\"]\r\n}";
        Document group = Document.fromApi(new DocumentName(DocumentKind.GROUP, "x"), json.getBytes(UTF_8));

        assertThat(Checked.texts(group.read(), "members")).containsExactly("a/b", "\\/", "😀é");
    }

    @Test
    void aPolicyUnderAnotherName() {
        assertRefused("policies/y.yaml", POLICY.formatted("{name: r, decision: deny}"), 3, "metadata.name must be y");
    }

    private static void assertRefused(String path, String text, int line, String fault) {
        Document document = Document.fromApi(DocumentName.ofPath(path).orElseThrow(), text.getBytes(UTF_8));
        assertThatThrownBy(document::read)
                .isInstanceOf(CompileException.class)
                .hasMessageStartingWith("%s:%d: invalid_config: %s", path, line, fault);
    }
}
