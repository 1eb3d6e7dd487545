package io.regolith.builtin.pattern;

import io.regolith.value.Unicode;
import java.lang.Character.UnicodeScript;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The character classes that have names: {@code \d}, {@code [:alpha:]} and {@code \p{Greek}}. */
final class NamedClasses {
    private static final CharSet DIGIT = ranges("09");
    private static final CharSet WORD = ranges("09AZ__az");
    private static final CharSet ASCII = CharSet.range(0, 0x7F);

    private static final Map<Character, CharSet> PERL = Map.of('d', DIGIT, 's', CharSet.anyOf("\t\n\f\r "), 'w', WORD);

    private static final Map<String, CharSet> POSIX = Map.ofEntries(
            Map.entry("alnum", ranges("09AZaz")),
            Map.entry("alpha", ranges("AZaz")),
            Map.entry("ascii", ASCII),
            Map.entry("blank", CharSet.anyOf("\t ")),
            Map.entry("cntrl", ASCII.minus(ranges(" ~"))),
            Map.entry("digit", DIGIT),
            Map.entry("graph", ranges("!~")),
            Map.entry("lower", ranges("az")),
            Map.entry("print", ranges(" ~")),
            Map.entry("punct", ranges("!/:@[`{~")),
            Map.entry("space", ranges("\t\r  ")),
            Map.entry("upper", ranges("AZ")),
            Map.entry("word", WORD),
            Map.entry("xdigit", ranges("09AFaf")));

    /** The general categories, at the indexes that {@link Character#getType} gives them. */
    private static final List<String> CATEGORIES = List.of(
            "cn", "lu", "ll", "lt", "lm", "lo", "mn", "me", "mc", "nd", "nl", "no", "zs", "zl", "zp", "cc", "cf", "--",
            "co", "cs", "pd", "ps", "pe", "pc", "po", "sm", "sc", "sk", "so", "pi", "pf");

    private static final Map<String, String> CATEGORY_ALIASES = aliases("""
            l=letter lc=casedletter lu=uppercaseletter ll=lowercaseletter lt=titlecaseletter lm=modifierletter
            lo=otherletter m=mark m=combiningmark mn=nonspacingmark mc=spacingmark me=enclosingmark
            n=number nd=decimalnumber nd=digit nl=letternumber no=othernumber
            p=punctuation p=punct pc=connectorpunctuation pd=dashpunctuation ps=openpunctuation pe=closepunctuation
            pi=initialpunctuation pf=finalpunctuation po=otherpunctuation
            s=symbol sm=mathsymbol sc=currencysymbol sk=modifiersymbol so=othersymbol
            z=separator zs=spaceseparator zl=lineseparator zp=paragraphseparator
            c=other cc=control cc=cntrl cf=format cs=surrogate co=privateuse cn=unassigned
            """);

    /** Holds only names that exist, of which there are some hundreds. */
    private static final Map<String, CharSet> UNICODE = new ConcurrentHashMap<>();

    private NamedClasses() {}

    /** The class of {@code \d}, {@code \s} or {@code \w}, by its letter. */
    static @Nullable CharSet perl(char letter) {
        return PERL.get(letter);
    }

    static @Nullable CharSet posix(String name) {
        return POSIX.get(name);
    }

    /** Letter case, spaces, hyphens and underscores in the name do not matter. */
    static @Nullable CharSet unicode(String name) {
        if (!name.chars().allMatch(ASCII::contains)) {
            return null;
        }
        String plain = name.replace("_", "").replace("-", "").replace(" ", "").toLowerCase(Locale.ROOT);
        return UNICODE.computeIfAbsent(CATEGORY_ALIASES.getOrDefault(plain, plain), NamedClasses::compute);
    }

    private static @Nullable CharSet compute(String name) {
        return switch (name) {
            case "any" -> CharSet.ALL;
            case "ascii" -> ASCII;
            case "assigned" -> categories(category -> !category.equals("cn"));
            case "lc" -> categories(Set.of("lu", "ll", "lt")::contains);
            case "l", "m", "n", "p", "s", "z", "c" -> categories(category -> category.startsWith(name));
            default -> CATEGORIES.contains(name) ? categories(name::equals) : script(name);
        };
    }

    private static CharSet categories(Predicate<String> wanted) {
        return CharSet.matching(codePoint -> wanted.test(CATEGORIES.get(Unicode.category(codePoint))));
    }

    /** Go compares the plain name with Unicode's own spelling, so it never finds Old_Italic or SignWriting. */
    private static @Nullable CharSet script(String name) {
        for (UnicodeScript script : UnicodeScript.values()) {
            if (script.name().equalsIgnoreCase(name) && script != UnicodeScript.SIGNWRITING) {
                CharSet members = CharSet.matching(codePoint ->
                        Unicode.category(codePoint) != Character.UNASSIGNED && UnicodeScript.of(codePoint) == script);
                return script == UnicodeScript.UNKNOWN || members.rangeCount() == 0 ? null : members;
            }
        }
        return null;
    }

    private static CharSet ranges(String firstAndLast) {
        var set = new CharSet.Builder();
        for (int i = 0; i < firstAndLast.length(); i += 2) {
            set.add(firstAndLast.charAt(i), firstAndLast.charAt(i + 1));
        }
        return set.build();
    }

    private static Map<String, String> aliases(String table) {
        return Arrays.stream(table.strip().split("\\s+"))
                .map(entry -> entry.split("=", 2))
                .collect(Collectors.toUnmodifiableMap(entry -> entry[1], entry -> entry[0]));
    }
}
