package io.regolith.builtin.pattern;

import com.google.re2j.Matcher;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps through a pattern's matches from left to right. As in Go, an empty one right after another is left out. */
final class Matches {
    private final String subject;
    private final Matcher matcher;
    private final List<String> groupNames;
    private final Runnable beforeCapturing;
    private int searchFrom;
    private int previousEnd = -1;

    /** RE2/J works out the groups only when asked, and {@code beforeCapturing} may refuse the memory for that. */
    Matches(String subject, Matcher matcher, List<String> groupNames, Runnable beforeCapturing) {
        this.subject = subject;
        this.matcher = matcher;
        this.groupNames = groupNames;
        this.beforeCapturing = beforeCapturing;
    }

    boolean next() {
        while (searchFrom <= subject.length() && matcher.find(searchFrom)) {
            boolean abutsPrevious = end() == previousEnd;
            previousEnd = end();
            searchFrom = end() > searchFrom ? end() : pastCharacter(searchFrom);
            if (!abutsPrevious) {
                return true;
            }
        }
        return false;
    }

    int start() {
        return matcher.start();
    }

    int end() {
        return matcher.end();
    }

    int groupCount() {
        return groupNames.size();
    }

    /** Group 0 is the whole match. A group that took no part in it, or does not exist, is empty. */
    String group(int number) {
        return number > groupCount() ? "" : Objects.requireNonNullElse(captured(number), "");
    }

    /** Of several groups with this name, the first that took part. */
    String group(String name) {
        for (int number = 1; number <= groupCount(); number++) {
            String captured = groupNames.get(number - 1).equals(name) ? captured(number) : null;
            if (captured != null) {
                return captured;
            }
        }
        return "";
    }

    private @Nullable String captured(int number) {
        if (number > 0) {
            beforeCapturing.run();
        }
        return matcher.group(number);
    }

    private int pastCharacter(int position) {
        return position + (position < subject.length() ? Character.charCount(subject.codePointAt(position)) : 1);
    }
}
