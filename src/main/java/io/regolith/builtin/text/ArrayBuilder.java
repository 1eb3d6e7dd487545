package io.regolith.builtin.text;

import io.regolith.builtin.Budget;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.ArrayList;
import java.util.List;

/** Builds an array that may outgrow the operands it comes from, within the evaluation's memory and deadline. */
public final class ArrayBuilder {
    private final List<RegoValue> elements = new ArrayList<>();
    private final Budget budget;
    private long weight;

    public ArrayBuilder(Budget budget) {
        this.budget = budget;
    }

    public void add(String element) {
        add(RegoString.of(element));
    }

    public void add(RegoValue element) {
        weight += element.weight();
        budget.require(weight);
        budget.step();
        elements.add(element);
    }

    public int size() {
        return elements.size();
    }

    public RegoArray build() {
        return RegoArray.copyOf(elements);
    }
}
