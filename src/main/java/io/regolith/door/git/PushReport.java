package io.regolith.door.git;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.http.Problem;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads what the hook sends. Hooks outlive the version that installed them, so this format is a promise. It is fields
 * that each end with a NUL, and commit objects as {@code git cat-file --batch} prints them:
 *
 * <pre>
 * regolith-push-1 REPOSITORY PROTOCOL USER EMAIL KEY    an empty field is unknown
 * ref NAME OLD NEW                                      for each ref, followed by any of:
 *   force_push true|false
 *   type OBJECT-TYPE
 *   commits COUNT, and that many objects
 *   signatures, and for each commit: ID STATUS SIGNER FINGERPRINT
 *   paths, and any number of: STATUS-IN-CAPITALS PATH
 * end
 * </pre>
 *
 * What a pusher wrote is either counted in bytes or cannot hold a NUL, so it can never pose as a field.
 */
final class PushReport {
    private static final Pattern OBJECT_HEAD = Pattern.compile("(\\p{XDigit}{40,64}) commit (\\d{1,9})");

    private final byte[] body;
    private int position;

    private PushReport(byte[] body) {
        this.body = body;
    }

    static GitOperation read(byte[] body) {
        return new PushReport(body).push();
    }

    private GitOperation push() {
        expect("regolith-push-1");
        String repository = field();
        String protocol = field();
        RegoObject.Builder identity = RegoObject.builder();
        for (String key : List.of("user", "email", "key_id")) {
            String value = field();
            if (!value.isEmpty()) {
                identity.put(key, value);
            }
        }
        List<RegoObject> refs = new ArrayList<>();
        while (accept("ref")) {
            refs.add(change());
        }
        expect("end");
        if (position < body.length || refs.isEmpty() || repository.isEmpty()) {
            throw malformed();
        }
        return new GitOperation(
                repository,
                GitOperation.Action.PUSH,
                protocol.isEmpty() ? null : protocol,
                identity.build(),
                refs,
                /* fromHook= */ true,
                /* dryRun= */ false);
    }

    private RegoObject change() {
        RegoObject.Builder change = RegoObject.builder().put("ref", field());
        String before = field();
        String after = field();
        change.put("old", before).put("new", after).put("operation", operation(before, after));
        if (accept("force_push")) {
            change.put("force_push", !field().equals("false"));
        }
        if (accept("type")) {
            change.put("annotated_tag", field().equals("tag"));
        }
        if (accept("commits")) {
            change.put("commits", commits());
        }
        if (accept("paths")) {
            change.put("paths", paths());
        }
        return change.build();
    }

    private static String operation(String before, String after) {
        if (after.matches("0+")) {
            return "delete";
        }
        return before.matches("0+") ? "create" : "update";
    }

    private RegoArray commits() {
        String count = field();
        if (!count.matches("\\d{1,9}")) {
            throw malformed();
        }
        List<RawCommit> commits = new ArrayList<>();
        for (int left = Integer.parseInt(count); left > 0; left--) {
            commits.add(commit());
        }
        boolean checked = accept("signatures");
        List<RegoObject> facts = new ArrayList<>();
        for (RawCommit commit : commits) {
            facts.add(commit.toFacts(checked ? signatureOf(commit) : RegoObject.EMPTY));
        }
        return RegoArray.copyOf(facts);
    }

    private RawCommit commit() {
        Matcher head = OBJECT_HEAD.matcher(upTo('\n'));
        if (!head.matches()) {
            throw malformed();
        }
        int size = Integer.parseInt(head.group(2));
        if (size >= body.length - position) {
            throw malformed();
        }
        byte[] object = Arrays.copyOfRange(body, position, position + size);
        position += size + "\n".length();
        return new RawCommit(head.group(1), object);
    }

    private RegoObject signatureOf(RawCommit commit) {
        expect(commit.id());
        return RegoObject.builder()
                .put("status", field())
                .put("signer", field())
                .put("fingerprint", field())
                .build();
    }

    private RegoArray paths() {
        Set<String> paths = new TreeSet<>();
        while (position < body.length && body[position] >= 'A' && body[position] <= 'Z') {
            var _ = field();
            paths.add(field());
        }
        return RegoArray.ofStrings(paths);
    }

    private void expect(String word) {
        if (!accept(word)) {
            throw malformed();
        }
    }

    private boolean accept(String word) {
        int start = position;
        if (field().equals(word)) {
            return true;
        }
        position = start;
        return false;
    }

    private String field() {
        return upTo('\0');
    }

    private String upTo(char terminator) {
        for (int end = position; end < body.length; end++) {
            if (body[end] == terminator) {
                String text = new String(body, position, end - position, UTF_8);
                position = end + 1;
                return text;
            }
        }
        throw malformed();
    }

    private Problem malformed() {
        return Problem.invalid("the hook's report of the push breaks off at byte " + position);
    }
}
