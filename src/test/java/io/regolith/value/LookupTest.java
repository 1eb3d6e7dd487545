package io.regolith.value;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LookupTest {
    private static RegoValue document() throws JsonException {
        return new JsonReader(4).read("{\"user\": {\"name\": \"ada\", \"roles\": [\"admin\"], \"team\": null}}");
    }

    @Test
    void followsThePath() throws JsonException {
        RegoValue document = document();
        assertThat(Lookup.at(document)).isSameAs(document);
        assertThat(Lookup.at(document, "user", "team")).isEqualTo(RegoNull.NULL);
        assertThat(Lookup.text(document, "user", "name")).contains("ada");
        assertThat(Lookup.object(document, "user").size()).isEqualTo(3);
        assertThat(Lookup.elements(document, "user", "roles")).containsExactly(RegoString.of("admin"));
    }

    @Test
    void whatIsMissingOrOfAnotherTypeIsAbsent() throws JsonException {
        RegoValue document = document();
        assertThat(Lookup.at(document, "group", "name")).isNull();
        assertThat(Lookup.at(document, "user", "roles", "0")).isNull();
        assertThat(Lookup.text(document, "user", "roles")).isEmpty();
        assertThat(Lookup.textOrEmpty(null, "user")).isEmpty();
        assertThat(Lookup.object(document, "user", "name")).isEqualTo(RegoObject.EMPTY);
        assertThat(Lookup.elements(document, "user")).isEmpty();
    }
}
