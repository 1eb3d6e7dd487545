package io.regolith.door.github.client;

import com.fasterxml.jackson.databind.JsonNode;
import io.regolith.door.github.client.Transport.Page;
import io.regolith.value.RegoValue;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** The routes below one repository. Every method blocks, and throws {@link GitHubException}. */
public final class RepositoryApi {
    private static final int MAX_PAGES = 100;

    private final Installation installation;
    private final String url;

    RepositoryApi(Installation installation, String url) {
        this.installation = installation;
        this.url = url;
    }

    /** Makes a name safe in a path or a query. A branch keeps its slashes. */
    public static String escape(String name) {
        return URLEncoder.encode(name, StandardCharsets.UTF_8)
                .replace("+", "%20")
                .replace("%2F", "/");
    }

    public JsonNode get(String path) {
        return installation.call(url + path, null).body();
    }

    /** Empty if GitHub answers 404. */
    public Optional<JsonNode> find(String path) {
        return unlessAbsent(() -> get(path));
    }

    public static <T> Optional<T> unlessAbsent(Supplier<T> call) {
        try {
            return Optional.of(call.get());
        } catch (GitHubException failure) {
            if (failure.status() == 404) {
                return Optional.empty();
            }
            throw failure;
        }
    }

    /** The items of all pages, each of which is an array. */
    public List<JsonNode> list(String path) {
        return list(path, "");
    }

    /** The items of all pages, each of which has them at this JSON pointer. */
    public List<JsonNode> list(String path, String pointer) {
        List<JsonNode> items = new ArrayList<>();
        String next = url + path + (path.contains("?") ? "&" : "?") + "per_page=100";
        for (int pages = 0; pages < MAX_PAGES; pages++) {
            Page page = installation.call(next, null);
            if (!page.body().at(pointer).isArray()) {
                throw GitHubException.unusable("GitHub's answer to " + path + " holds no list");
            }
            page.body().at(pointer).forEach(items::add);
            if (page.next().isEmpty()) {
                return items;
            }
            next = page.next().get();
        }
        throw GitHubException.unusable(path + " has more than " + MAX_PAGES + " pages");
    }

    /** Returns the status of GitHub's answer. */
    public int post(String path, RegoValue body) {
        return installation.call(url + path, body).status();
    }
}
