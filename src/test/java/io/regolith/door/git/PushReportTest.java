package io.regolith.door.git;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.regolith.http.Problem;
import io.regolith.value.Lookup;
import io.regolith.value.RegoObject;
import org.junit.jupiter.api.Test;

/** The hook's format, where real pushes do not reach. */
class PushReportTest {
    private static final String ID = "a".repeat(40);
    private static final String COMMIT =
            "tree t\nauthor A <a@x> 1 +0000\nauthor B <b@x> 1 +0000\ncommitter C <c@x> 1 +0000\n\nend\0";
    private static final String REPORT = String.join(
            "\0",
            "regolith-push-1",
            "r",
            "",
            "",
            "",
            "",
            "ref",
            "refs/heads/a",
            "0",
            ID,
            "commits",
            "1",
            ID + " commit " + COMMIT.length() + "\n" + COMMIT + "\npaths",
            "M",
            "end",
            "end",
            "");

    @Test
    void aCommitWithTwoAuthorsHasNone() {
        RegoObject change = PushReport.read(REPORT.getBytes(UTF_8)).refs().getFirst();
        RegoObject commit = Checked.objects(change, "commits").getFirst();

        assertThat(commit.get("author")).isNull();
        assertThat(Lookup.text(Lookup.object(commit, "committer"), "email")).contains("c@x");
        assertThat(Checked.texts(change, "paths")).containsExactly("end");
    }

    @Test
    void aParentLineOutOfPlaceMakesNoMerge() {
        byte[] object = "tree t\nparent p\nauthor A <a@x> 1 +0000\nparent q\n\nText".getBytes(UTF_8);

        assertThat(new RawCommit(ID, object).toFacts(RegoObject.EMPTY).get("parent_count"))
                .hasToString("1");
    }

    @Test
    void aReportThatBreaksOffAnywhereIsRefused() {
        for (int length = 0; length < REPORT.length(); length++) {
            byte[] part = REPORT.substring(0, length).getBytes(UTF_8);
            assertThatThrownBy(() -> PushReport.read(part))
                    .as("%d bytes", length)
                    .isInstanceOf(Problem.class);
        }
    }
}
