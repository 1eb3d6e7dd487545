package io.regolith.decision.log;

import static io.regolith.decision.log.Records.json;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Fact;
import io.regolith.engine.Outcome;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoNumber;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoSet;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MaskingTest {
    private static final Outcome ALLOWED = new Outcome.Defined(json("{'allow':true}"));

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /input/a     | {'a':{'b':1},'c':2}         | {'a':'[masked]','c':2}          | /input/a
            /input/*/b   | [{'b':1},{'c':2}]           | [{'b':'[masked]'},{'c':2}]      | /input/0/b
            /input/1     | [1,2]                       | [1,'[masked]']                  | /input/1
            /input/a~1~0 | {'a/~':1}                   | {'a/~':'[masked]'}              | /input/a~1~0
            /input       | {'a':1}                     | '[masked]'                      | /input
            /input/a/b   | {'a':1}                     | {'a':1}                         |
            """)
    void aPointerHidesWhatItLeadsTo(String pointer, String input, String kept, String listed) {
        DecisionRecord record = mask(pointer, Records.of(json(input), ALLOWED));

        assertThat(record.input()).isEqualTo(json(kept));
        assertThat(record.masked()).isEqualTo(Stream.ofNullable(listed).toList());
        assertThat(record.isMasked("/input")).isEqualTo(listed != null);
        assertThat(record.outcome()).isEqualTo(ALLOWED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /input/password     | {'pin':7,'copy':'[masked]'}
            /parts/*/result/pin | {'pin':'[masked]','copy':'s3cret'}
            /parts              | '[masked]'
            /result/allow       | '[masked]'
            /result/absent      | {'pin':7,'copy':'s3cret'}
            """)
    void aPartShowsNothingThatIsHiddenElsewhere(String pointer, String kept) {
        var part = new Part("first", List.of("main"), new Outcome.Defined(json("{'pin':7,'copy':'s3cret'}")));

        DecisionRecord record = mask(pointer, Records.of(json("{'password':'s3cret'}"), ALLOWED, List.of(part)));

        assertThat(record.parts()).containsExactly(new Part("first", List.of("main"), new Outcome.Defined(json(kept))));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'headers':{'authorization':'Bearer s3cret','Accept':'*'}} | {'headers':{'authorization':'[masked]','Accept':'*'}}
            {'headers':{'Cookie':'a=b','X-API-Key':'k'}}               | {'headers':{'Cookie':'[masked]','X-API-Key':'[masked]'}}
            {'url':'http://me:p@ss@host/a?b=c&api_key=k$1'}            | {'url':'http://[masked]@host/a?b=c&api_key=[masked]'}
            {'url':'http://host/a@b'}                                  | {'url':'http://host/a@b'}
            {'tls_client_key':'PEM','tls_client_cert':'C'}             | {'tls_client_key':'[masked]','tls_client_cert':'C'}
            {'body':{'client_secret':'x','key':'y'}}                   | {'body':{'client_secret':'[masked]','key':'y'}}
            {'raw_body':'grant_type=x&client_secret=y'}                | {'raw_body':'grant_type=x&client_secret=[masked]'}
            {'raw_body':'{\\'password\\': \\'y\\'}'}                   | {'raw_body':'{\\'password\\': \\'[masked]\\'}'}
            """)
    void credentialsInARequestAreHiddenByDefault(String request, String kept) {
        DecisionRecord record = mask("", Records.of(null, ALLOWED, send(request, "{}")));

        assertThat(record.facts()).containsExactly(send(kept, "{}"));
        assertThat(record.isMasked("/facts/0")).isEqualTo(!request.equals(kept));
    }

    @Test
    void credentialsInAResponseAreHiddenByDefault() {
        String response =
                "{'headers':{'set-cookie':['id=c00kie99; Domain=example.org']},'body':{'access_token':'t0ken','site':'example.org'},'raw_body':'t0ken'}";
        DecisionRecord record =
                mask("", Records.of(null, new Outcome.Defined(json("['c00kie99']")), send("{}", response)));

        assertThat(record.facts().getFirst().result())
                .isEqualTo(
                        json(
                                "{'headers':{'set-cookie':'[masked]'},'body':{'access_token':'[masked]','site':'example.org'},'raw_body':'[masked]'}"));
        assertThat(record.result()).isEqualTo(json("['[masked]']"));
    }

    @Test
    void onlyHeadersThatHoldCredentialsAreHidden() {
        DecisionRecord record = mask(
                "",
                Records.of(
                        json("{'copy':'abcdef123'}"),
                        new Outcome.Defined(json("{'session':'xyzxyz12'}")),
                        header("Authorization", "Bearer abcdef123"),
                        header("X-Tenant", "acme"),
                        header("X-Api-Key", ""),
                        header("Cookie", "a=1; session=xyzxyz12")));

        assertThat(record.masked())
                .containsExactlyInAnyOrder("/facts/0/result", "/facts/3/result", "/input/copy", "/result/session");
        assertThat(record.toString()).doesNotContain("abcdef123", "xyzxyz12");
    }

    @Test
    void copiesOfAMaskedValueAreHiddenToo() {
        RegoValue result = RegoObject.builder()
                .put("deny", RegoSet.of(json("'hunter2 is weak'"), json("'other'")))
                .put("byKey", json("{'hunter2':1}"))
                .build();
        DecisionRecord record = mask(
                "/input/password",
                Records.of(
                        json("{'password':'hunter2'}"),
                        new Outcome.Defined(result),
                        send("{'url':'http://host/hunter2'}", "{}")));

        assertThat(record.toString()).doesNotContain("hunter2");
        assertThat(record.result()).isEqualTo(json("{'deny':['[masked]','other'],'byKey':'[masked]'}"));
    }

    @Test
    void aMessageIsHiddenOnlyIfItQuotesASecret() {
        RegoValue input = json("{'pin':'1\\n2'}");
        assertThat(mask("/input/pin", Records.of(input, failed("cannot parse \"1\\n2\"")))
                        .outcome())
                .isEqualTo(failed("[masked]"));
        assertThat(mask("/input/pin", Records.of(input, failed("too deep"))).outcome())
                .isEqualTo(failed("too deep"));
        assertThat(mask("/error", Records.of(input, failed("too deep"))).masked())
                .containsExactly("/error/message");
        assertThat(mask("", Records.of(input, failed("cannot get http://me:pw@host/")))
                        .outcome())
                .isEqualTo(failed("cannot get http://[masked]@host/"));
    }

    @Test
    void aPointerNamesFactsByTheirFunction() {
        var failedCall = new Fact("cache.get", RegoArray.of(json("'k'")), null, "no k");
        DecisionRecord record = mask(
                "/facts/http.send/result/body/n, /facts/cache.get",
                Records.of(null, ALLOWED, send("{}", "{'body':{'n':1},'raw_body':'x','status_code':200}"), failedCall));

        assertThat(record.masked())
                .containsExactly(
                        "/facts/0/result/body/n", "/facts/0/result/raw_body", "/facts/1/operands", "/facts/1/error");
    }

    @Test
    void theListOfMaskedPlacesStaysSmall() {
        RegoValue many = RegoArray.copyOf(
                IntStream.range(0, 50_000).mapToObj(RegoNumber::of).toList());
        DecisionRecord record = mask("/input/*", Records.of(many, ALLOWED));

        assertThat(((RegoArray) record.input()).values()).containsOnly(Mask.MARK);
        assertThat(record.masked()).hasSizeLessThan(2000).endsWith("/input");
    }

    private static DecisionRecord mask(String pointers, DecisionRecord record) {
        return Masking.apply(PointerMask.parse(pointers), record);
    }

    private static Fact send(String request, String response) {
        return new Fact("http.send", RegoArray.of(json(request)), json(response), null);
    }

    private static Fact header(String name, String value) {
        return new Fact("external.http.header", RegoArray.of(RegoString.of(name)), RegoString.of(value), null);
    }

    private static Outcome failed(String message) {
        return new Outcome.Failed(ErrorCode.BUILTIN, message, null);
    }
}
