package io.regolith.api;

/** Shows URLs that can hold secrets. */
final class Urls {
    private Urls() {}

    /** The scheme, host and port. Tokens travel in the user, the query and, for most chat webhooks, the path. */
    static String origin(String url) {
        return url.replaceFirst("(?s)^(\\w+://)(?:[^/?#]*@)?([^/?#]*).*", "$1$2");
    }
}
