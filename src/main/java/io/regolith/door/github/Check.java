package io.regolith.door.github;

import io.regolith.catalog.Content;
import io.regolith.catalog.PolicyFiles;
import io.regolith.catalog.PolicyId;
import io.regolith.release.ShippedFiles;
import io.regolith.validation.ConfigSchema;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The two things that the gate judges. Each has its own file in a repository, its own schema and its own rules. */
public enum Check {
    PULLREQUEST,
    DEPLOY;

    /** The reserved repository that holds the rules. */
    public static final String REPOSITORY = "_github";

    private static final ConfigSchema PULLREQUEST_SCHEMA = new ConfigSchema(Check.class, "schemas/pullrequest.json");
    private static final ConfigSchema DEPLOY_SCHEMA = new ConfigSchema(Check.class, "schemas/deploy.json");

    private final String word = name().toLowerCase(Locale.ROOT);

    public static Optional<Check> named(String word) {
        return Stream.of(values()).filter(check -> check.word.equals(word)).findFirst();
    }

    /** Where a repository keeps its configuration. */
    public String file() {
        return ".repol/" + word + ".yaml";
    }

    public ConfigSchema schema() {
        return this == DEPLOY ? DEPLOY_SCHEMA : PULLREQUEST_SCHEMA;
    }

    public PolicyId policy() {
        return new PolicyId(REPOSITORY, "github", word, "1");
    }

    /** The rules that come with this version of Regolith. */
    public PolicyFiles rules() {
        Map<String, Content> shipped = ShippedFiles.read(Check.class, "rules", List.of("common.rego", word + ".rego"));
        shipped.put(PolicyFiles.POLICY, shipped.remove(word + ".rego"));
        return new PolicyFiles(shipped);
    }

    /** Where the rules have their {@link Verdict}. */
    public List<String> verdictPath() {
        return List.of("github", word, "verdict");
    }

    @Override
    public String toString() {
        return word;
    }
}
