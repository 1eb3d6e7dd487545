package io.regolith.engine.runtime;

import io.regolith.value.RegoValue;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Hears of each rule or function that has run, for an explanation. */
public interface RuleListener {
    void finished(Rule rule, List<RegoValue> arguments, @Nullable RegoValue value, boolean byDefault);
}
