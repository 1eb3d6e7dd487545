package io.regolith.observe;

import static io.regolith.testing.service.SharedService.SERVICE;
import static io.regolith.testing.service.SharedService.publish;
import static io.regolith.testing.service.Waiting.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.regolith.testing.service.PolicyClient;
import io.regolith.testing.service.Sibling;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Holds the Grafana dashboard's queries to the series that a service exposes. */
class DashboardIT {
    /** Only a metric's name has an underscore and is no function, label or variable. */
    private static final Pattern SELECTOR = Pattern.compile("(?<![\\w$\"])([a-z]+_\\w++)(?!\\()(?:\\{([^}]*)})?");

    private static final Pattern GROUPING = Pattern.compile("by \\(([^)]*)\\)");
    private static final Pattern LEGEND = Pattern.compile("\\{\\{(\\w+)}}");
    private static final Pattern ADDED_BY_PROMETHEUS = Pattern.compile("(job|instance)\\b.*");

    @Test
    void everyQueryFindsItsSeriesAndLabels() throws IOException {
        var targets = new ObjectMapper()
                .readTree(new File("deploy/grafana/regolith.json"))
                .findParents("expr");
        assertThat(targets).hasSizeGreaterThan(20);

        // Errors and jobs have series only once there are some.
        try (Sibling webhook = new Sibling().answer(500, "")) {
            PolicyClient policy = publish("dashboard/shown/1", "x := 1");
            policy.subscribe(webhook.url()).statusCode(200);
            publish("dashboard/shown/1", "x := 1\nx := 2 if input.clash");
            policy.evaluate("{\"clash\": true}").header("Regolith-Error-Code", "eval_conflict_error");

            eventually(() -> {
                Set<String> exposed = Series.of(SERVICE).keySet();
                assertThat(targets)
                        .allSatisfy(target -> assertFinds(
                                target.get("expr").asText(),
                                target.path("legendFormat").asText(),
                                exposed));
            });
            policy.unsubscribe(webhook.url());
        }
    }

    private static void assertFinds(String query, String legend, Set<String> exposed) {
        List<String> labels = new ArrayList<>();
        GROUPING.matcher(query)
                .results()
                .forEach(by -> labels.addAll(List.of(by.group(1).split(", *"))));
        LEGEND.matcher(legend).results().forEach(label -> labels.add(label.group(1)));
        labels.replaceAll(label -> label + "=");

        assertThat(SELECTOR.matcher(query).results()).isNotEmpty().allSatisfy(selector -> {
            List<String> needed = new ArrayList<>(labels);
            if (selector.group(2) != null) {
                needed.addAll(List.of(selector.group(2).split(", *")));
            }
            needed.removeIf(ADDED_BY_PROMETHEUS.asMatchPredicate());
            assertThat(exposed.stream().anyMatch(series -> matches(series, selector.group(1), needed)))
                    .as("%s with %s is exposed", selector.group(1), needed)
                    .isTrue();
        });
    }

    private static boolean matches(String series, String metric, List<String> labels) {
        String parts = series.replace('{', ',') + ",";
        return parts.startsWith(metric + ",") && labels.stream().allMatch(label -> parts.contains("," + label));
    }
}
