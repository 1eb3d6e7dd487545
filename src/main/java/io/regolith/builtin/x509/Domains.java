package io.regolith.builtin.x509;

import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.bouncycastle.util.Strings;

/** How domain names in certificates are checked and compared. Only ASCII letters have a case. */
final class Domains {
    private static final Pattern VISIBLE = Pattern.compile("[!-~]*+");
    private static final Pattern HOST_NAME = Pattern.compile("\\w[\\w-]*+(?:\\.\\w[\\w-]*+)*+");

    private Domains() {}

    /** Go's loose test: visible characters and no empty label. The empty name passes. */
    static boolean isWellFormed(String name) {
        return VISIBLE.matcher(name).matches() && !name.startsWith(".") && !name.endsWith(".") && !name.contains("..");
    }

    /** A constraint may also begin with a dot, which leaves out the domain itself. */
    static boolean isWellFormedConstraint(String constraint) {
        return isWellFormed(
                constraint.length() > 1 && constraint.startsWith(".") ? constraint.substring(1) : constraint);
    }

    /** Whether the name is the constraint's domain or lies under it. The empty constraint holds every name. */
    static boolean isWithin(String name, String constraint) {
        int start = name.length() - constraint.length();
        return constraint.isEmpty()
                || (name.regionMatches(true, start, constraint, 0, constraint.length())
                        && (start == 0 || constraint.startsWith(".") || name.charAt(start - 1) == '.'));
    }

    /** Whether the name lies within the constraint, or is a wildcard that could stand for the constraint's domain. */
    static boolean mayBeWithin(String name, String constraint) {
        return isWithin(name, constraint)
                || (name.startsWith("*")
                        && !parent(name).isEmpty()
                        && parent(name).equalsIgnoreCase(parent(constraint)));
    }

    /** Accepts the names in a certificate that cover this host. A wildcard stands for exactly one label. */
    static Predicate<String> patternsCovering(String host) {
        String exact = Strings.toLowerCase(host);
        String name = exact.endsWith(".") ? exact.substring(0, exact.length() - 1) : exact;
        if (!HOST_NAME.matcher(name).matches()) {
            return pattern -> !name.isEmpty() && Strings.toLowerCase(pattern).equals(exact);
        }
        String wildcard = parent(name).isEmpty() ? name : "*" + parent(name);
        List<String> covering = List.of(exact, name, wildcard);
        return pattern -> covering.contains(Strings.toLowerCase(pattern));
    }

    /** The name from its first dot on, or the empty string. */
    private static String parent(String name) {
        int dot = name.indexOf('.');
        return dot < 0 ? "" : name.substring(dot);
    }
}
