package io.regolith.catalog;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.catalog.DataConfig.Download;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DataConfigTest {
    private static final String PLAIN = """
            {"url": "https://example.com/d", "method": "GET", "period": "1h30m"}""";
    private static final Download PLAIN_DOWNLOAD =
            new Download("https://example.com/d", "GET", null, Duration.ofMinutes(90));

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"URL": "https://example.com/d", "Method": "get", "PERIOD": "90m"}
            {"url": "example.com/d", "method": "GET", "period": 5400000000000}
            {"url": "//example.com/d", "method": "GET", "period": 5.4e12}
            {"url": " https://example.com/d ", "method": "GET", "period": "1.5h", "body": {"unsent": 1}, "other": 1}
            """)
    void spellingsOfOneDownload(String json) {
        assertThat(parse(json)).isEqualTo(PLAIN_DOWNLOAD);
    }

    @Test
    void aFileFromAWindowsEditorWorks() {
        assertThat(parse("\uFEFF" + PLAIN + "\r\n")).isEqualTo(PLAIN_DOWNLOAD);
        assertThat(DataConfig.parse(Content.of(PLAIN.getBytes(UTF_16)))).isEqualTo(PLAIN_DOWNLOAD);
        assertThat(parse("\uFEFF\r\n")).isEqualTo(new DataConfig.Absent());
    }

    @Test
    void aPostSendsItsBodyOrNull() {
        String post = PLAIN.replace("GET", "POST");
        assertThat(((Download) parse(post)).body()).isEqualTo("null");
        assertThat(((Download) parse(post.replace("}", ", \"body\": {\"n\": 1.50}}"))).body())
                .isEqualTo("{\"n\":1.50}");
    }

    @Test
    void onlyThePeriodCanChangeWithoutLosingTheData() {
        assertThat(((Download) parse(PLAIN.replace("1h30m", "5s"))).origin()).isEqualTo(PLAIN_DOWNLOAD.origin());
        assertThat(((Download) parse(PLAIN.replace("/d", "/e"))).origin()).isNotEqualTo(PLAIN_DOWNLOAD.origin());
        assertThat(((Download) parse(PLAIN.replace("GET", "PUT"))).origin()).isNotEqualTo(PLAIN_DOWNLOAD.origin());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            []                                                                | must be a JSON object
            {"url":                                                           | data-config.json:1
            {}                                                                | https URL; "method" must be
            {"url": "file:///d.json", "method": "GET", "period": "1h"}        | "url" must be
            {"url": "", "method": "GET", "period": "1h"}                      | "url" must be
            {"url": "a.test", "method": "G T", "period": "1h"}                | "method" must be
            {"url": "a.test", "method": "GET", "period": "1d"}                | "period" must be
            {"url": "a.test", "method": "GET", "period": "0s"}                | "period" must be
            {"url": "a.test", "method": "GET", "period": -1}                  | "period" must be
            {"url": "a.test", "URL": "b.test", "method": "GET", "period": 1}  | "url" is given more than once
            """)
    void anUnusableFileNamesItsFault(String json, String fault) {
        assertThat(parse(json))
                .isInstanceOfSatisfying(
                        DataConfig.Unusable.class,
                        unusable -> assertThat(unusable.fault().toString()).contains(fault));
    }

    private static DataConfig parse(String json) {
        return DataConfig.parse(Content.of(json));
    }
}
