package io.regolith.builtin.x509;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.bouncycastle.util.Strings;

/** An email address as RFC 2821 writes it, with the local part unquoted and the domain in lower case. */
record Mailbox(String localPart, String domain) {
    private static final Pattern ADDRESS = Pattern.compile("""
            (?: " (?<quoted> (?: [^\\x00\\t\\n\\r"\\\\] | \\\\[^\\x00\\n\\r] )*+ ) "
              | (?<plain> (?: [\\w!\\#$%\\&'*+\\-/=?^`{|}~.] | \\\\. )++ )
            ) @ (?<domain> .*+ )
            """, Pattern.COMMENTS | Pattern.DOTALL);
    private static final Pattern ESCAPE = Pattern.compile("\\\\(.)", Pattern.DOTALL);

    /** Reads an address that is known to be ASCII. */
    static Optional<Mailbox> parse(String address) {
        Matcher parts = ADDRESS.matcher(address);
        if (!parts.matches() || !Domains.isWellFormed(parts.group("domain"))) {
            return Optional.empty();
        }
        boolean quoted = parts.group("quoted") != null;
        String localPart =
                ESCAPE.matcher(parts.group(quoted ? "quoted" : "plain")).replaceAll("$1");
        if (!quoted && (localPart.startsWith(".") || localPart.endsWith(".") || localPart.contains(".."))) {
            return Optional.empty();
        }
        return Optional.of(new Mailbox(localPart, Strings.toLowerCase(parts.group("domain"))));
    }
}
