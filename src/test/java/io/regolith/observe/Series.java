package io.regolith.observe;

import static java.util.stream.Collectors.toMap;

import io.regolith.testing.service.Service;
import java.util.Map;

/** Reads Prometheus's text format into values by series, such as {@code regolith_policies{state="locked"}}. */
final class Series {
    private Series() {}

    static Map<String, Double> of(Service service) {
        return parse(
                service.http().get("/metrics").then().statusCode(200).extract().asString());
    }

    /** Fails on a series that stands twice, as Prometheus would. */
    static Map<String, Double> parse(String text) {
        return text.lines()
                .filter(line -> !line.startsWith("#"))
                .collect(toMap(
                        line -> line.substring(0, line.lastIndexOf(' ')),
                        line -> Double.valueOf(line.substring(line.lastIndexOf(' ') + 1))));
    }

    static String decisions(String outcome, String policy) {
        return "regolith_decisions_total{outcome=\"%s\",policy=\"%s\"}".formatted(outcome, policy);
    }
}
