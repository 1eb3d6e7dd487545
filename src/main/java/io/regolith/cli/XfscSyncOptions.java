package io.regolith.cli;

import io.regolith.settings.Format;
import io.regolith.settings.Setting;
import io.regolith.settings.SettingException;
import io.regolith.settings.Settings;
import io.regolith.source.XfscRepository;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Option;

/** The flags of XFSC's sync program. Each stands for one of its variables. */
final class XfscSyncOptions {
    private static final Setting<Boolean> KEEP_ALIVE = Setting.of("KEEP_ALIVE", Format.BOOLEAN, "false");
    private static final Setting<Duration> SYNC_INTERVAL = Setting.of("SYNC_INTERVAL", Format.DURATION, "120s");
    private static final String URL = "POLICY_REPO";

    private final Map<String, String> given = new HashMap<>();

    /** The time between rounds, if there is to be more than one. */
    static Optional<Duration> pause(Settings settings) {
        return settings.get(KEEP_ALIVE) ? Optional.of(settings.get(SYNC_INTERVAL)) : Optional.empty();
    }

    /**
     * A source on the command line takes the place of all five variables of the one in the environment, whose password
     * must not go to another URL.
     */
    void applyTo(Map<String, String> variables, boolean hasSourceArguments) {
        if (hasSourceArguments || given.containsKey(URL)) {
            XfscRepository.SYNC_PROGRAM.variables().forEach(variables::remove);
        }
        variables.putAll(given);
        if (variables.getOrDefault(URL, "").isBlank()
                && XfscRepository.SYNC_PROGRAM.variables().stream().anyMatch(given::containsKey)) {
            throw new SettingException("-branch, -repoFolder, -repoUser and -repoPass need -repoURL");
        }
    }

    @Option(
            names = {"-repoURL", "--repoURL"},
            paramLabel = "URL",
            description = "A Git URL. Default: $POLICY_REPO")
    void url(String url) {
        given.put(URL, url);
    }

    @Option(
            names = {"-branch", "--branch"},
            paramLabel = "NAME",
            description = "Its branch. Default: $POLICY_REPO_BRANCH")
    void branch(String branch) {
        given.put("POLICY_REPO_BRANCH", branch);
    }

    @Option(
            names = {"-repoFolder", "--repoFolder"},
            paramLabel = "PATH",
            description = "Its sub-folder. Default: $POLICY_REPO_FOLDER")
    void folder(String folder) {
        given.put("POLICY_REPO_FOLDER", folder);
    }

    @Option(
            names = {"-keepAlive", "--keepAlive"},
            description = "Sync again and again. Default: $KEEP_ALIVE")
    void keepAlive(boolean keepAlive) {
        given.put(KEEP_ALIVE.name(), String.valueOf(keepAlive));
    }

    @Option(
            names = {"-syncInterval", "--syncInterval"},
            paramLabel = "TIME",
            description = "The pause between rounds. Default: $SYNC_INTERVAL, or 120s")
    void syncInterval(String interval) {
        given.put(SYNC_INTERVAL.name(), interval);
    }

    // Hidden, because other users of a machine can read a command line, and the database has a setting of its own.

    @Option(
            names = {"-repoUser", "--repoUser"},
            hidden = true)
    void user(String user) {
        given.put("POLICY_REPO_USER", user);
    }

    @Option(
            names = {"-repoPass", "--repoPass"},
            hidden = true)
    void password(String password) {
        given.put("POLICY_REPO_PASS", password);
    }

    @Option(
            names = {"-dbAddr", "--dbAddr"},
            hidden = true)
    void databaseAddress(String address) {
        given.put(XfscDatabase.ADDRESS, address);
    }

    @Option(
            names = {"-dbUser", "--dbUser"},
            hidden = true)
    void databaseUser(String user) {
        given.put(XfscDatabase.USER, user);
    }

    @Option(
            names = {"-dbPass", "--dbPass"},
            hidden = true)
    void databasePassword(String password) {
        given.put(XfscDatabase.PASSWORD, password);
    }

    @Option(
            names = {"-dbName", "--dbName"},
            hidden = true)
    void databaseName(String name) {
        given.put(XfscDatabase.NAME, name);
    }
}
