package io.regolith.door.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.regolith.value.RegoObject;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the facts in a commit object, as {@code git cat-file} prints it. Either kind of object id will do. */
final class RawCommit {
    private static final Pattern PERSON = Pattern.compile("([^<]*+)<([^>]*+)>");
    private static final Map<String, String> SIGNATURE_FORMATS = Map.of(
            "-----BEGIN PGP SIGNATURE-----", "gpg",
            "-----BEGIN PGP MESSAGE-----", "gpg",
            "-----BEGIN SSH SIGNATURE-----", "ssh",
            "-----BEGIN SIGNED MESSAGE-----", "x509");

    private final String id;

    /** These two hold one character for each byte, since a header names the encoding. */
    private final List<String> headers;

    private final String message;

    RawCommit(String id, byte[] object) {
        String bytes = new String(object, ISO_8859_1);
        int end = bytes.indexOf("\n\n");
        this.id = id;
        this.headers = List.of((end < 0 ? bytes : bytes.substring(0, end)).split("\n", -1));
        this.message = end < 0 ? "" : bytes.substring(end + 2);
    }

    String id() {
        return id;
    }

    /** Takes what Git found when it checked the signature, if it was asked to. */
    RegoObject toFacts(RegoObject check) {
        Charset encoding = encoding();
        RegoObject.Builder facts = RegoObject.builder()
                .put("id", id)
                .put("parent_count", parentCount())
                .put("message", decode(message, encoding))
                .put(
                        "signature",
                        check.toBuilder().put("format", signatureFormat()).build());
        for (String role : List.of("author", "committer")) {
            person(role, encoding).ifPresent(person -> facts.put(role, person));
        }
        return facts.build();
    }

    /** Git takes only the lines right after the tree for parents. */
    private long parentCount() {
        return headers.stream()
                .skip(1)
                .takeWhile(line -> line.startsWith("parent "))
                .count();
    }

    /** Tools disagree on which of two authors counts, so such a commit has none, and a rule that asks blocks. */
    private Optional<RegoObject> person(String role, Charset encoding) {
        List<String> lines = values(role);
        Matcher parts = PERSON.matcher(lines.size() == 1 ? lines.getFirst() : "");
        if (!parts.lookingAt()) {
            return Optional.empty();
        }
        return Optional.of(RegoObject.builder()
                .put("name", decode(parts.group(1), encoding).strip())
                .put("email", decode(parts.group(2), encoding))
                .build());
    }

    private String signatureFormat() {
        boolean sha256 = id.length() == 64;
        return values(sha256 ? "gpgsig-sha256" : "gpgsig").stream()
                .findFirst()
                .map(armor -> SIGNATURE_FORMATS.get(armor.strip()))
                .orElse("none");
    }

    /** An encoding that Git cannot convert leaves the text as it is. One that changes ASCII could only hide words. */
    private Charset encoding() {
        Charset named = Charset.forName(values("encoding").stream().findFirst().orElse("UTF-8"), UTF_8);
        String ascii = "Signed-off-by: <a@b.c>\n";
        return decode(ascii, named).equals(ascii) ? named : UTF_8;
    }

    private List<String> values(String header) {
        String start = header + " ";
        return headers.stream()
                .filter(line -> line.startsWith(start))
                .map(line -> line.substring(start.length()))
                .toList();
    }

    private static String decode(String bytes, Charset encoding) {
        return new String(bytes.getBytes(ISO_8859_1), encoding);
    }
}
