package io.regolith.outbound;

/** Shows URLs that can hold secrets. */
public final class Urls {
    private Urls() {}

    /** The scheme, host and port. Tokens travel in the user, the query and, for most chat webhooks, the path. */
    public static String origin(String url) {
        return url.replaceFirst("(?s)^(\\w+://)(?:[^/?#]*@)?([^/?#]*).*", "$1$2");
    }
}
