package io.regolith.door.github.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.regolith.door.github.GitHubMock;
import io.regolith.door.github.GitHubMock.Answer;
import io.regolith.door.github.client.RepositoryApi;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SignOffTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            Fix~~Signed-off-by: Kim <kim@acme.example>                               | true
            Fix~~Why.~~signed-off-by: K <KIM@acme.example>~Reviewed-by: Lee <l@x>~~  | true
            Fix~~Signed-off-by: Lee <lee@acme.example>                               | false
            Fix~~Signed-off-by: kim@acme.example                                     | false
            Fix~~Signed-off-by: Kim <kim@acme.example>~~But this is the end.         | false
            Fix~~Not Signed-off-by: Kim <kim@acme.example>                           | false
            Signed-off-by: Kim <kim@acme.example>                                    | false
            """)
    void aTrailerStandsAtTheEndAndNamesTheAuthor(String lines, boolean signedOff) {
        for (String lineBreak : List.of("\n", "\r\n")) {
            assertThat(SignOff.hasTrailer(lines.replace("~", lineBreak), "kim@acme.example"))
                    .isEqualTo(signedOff);
        }
    }

    @Test
    void aLongPullRequestIsReadWholeOrNotSignedOff() throws IOException {
        var commit = Map.of(
                "commit", Map.of("message", "Fix\n\nSigned-off-by: Kim <k@x>", "author", Map.of("email", "k@x")));
        JsonNode pull = new ObjectMapper().readTree("""
                {"number": 1, "commits": 251, "base": {"sha": "a"}, "head": {"sha": "b"}}""");
        try (var github = new GitHubMock()) {
            RepositoryApi api = github.repository("acme/shop");
            String compare = "GET /repos/acme/shop/compare/a...b";

            github.on(compare, _ -> Answer.ok(Map.of("commits", Collections.nCopies(251, commit))));
            assertThat(SignOff.ofPullRequest(api, pull).isComplete()).isTrue();

            github.on(compare, _ -> Answer.ok(Map.of("commits", Collections.nCopies(250, commit))));
            assertThat(SignOff.ofPullRequest(api, pull).lacking())
                    .containsExactly("GitHub lists only 250 of 251 commits");
        }
    }
}
