package io.regolith.engine.runtime;

import io.regolith.builtin.Budget;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.Evaluation;
import io.regolith.builtin.EvaluationException;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoCollection;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One evaluation in progress: it decides which rule bodies run, and gathers what they give. */
final class Run {
    /** OPA leaves this out of the root document. */
    private static final String HIDDEN_ROOT = "system";

    private static final int REFERENCE_BYTES = 8;

    private final Machine machine;
    private final LinkedPolicy policy;
    private final Handles handles;
    private final Evaluation evaluation;
    private final Budget budget;
    private final Memo memo;
    private final int input;
    private final int data;
    private final @Nullable RuleListener listener;

    private @Nullable Answer answer;

    /** The value so far of the single-valued rule that is running. */
    private static final class Answer {
        final Rule rule;
        final long usedBytesBefore;
        boolean firstValueDecides;
        int runningChain;
        boolean chainSucceeded;
        boolean byDefault;

        @Nullable
        RegoValue value;

        long newBytes;

        Answer(Rule rule, long usedBytesBefore) {
            this.rule = rule;
            this.usedBytesBefore = usedBytesBefore;
        }

        boolean isDecided() {
            return firstValueDecides && value != null;
        }
    }

    Run(
            Machine machine,
            Evaluation evaluation,
            @Nullable RegoValue input,
            RegoObject data,
            @Nullable RuleListener listener) {
        this.machine = machine;
        this.policy = machine.policy();
        this.handles = machine.handles();
        this.listener = listener;
        this.evaluation = evaluation;
        this.budget = evaluation.budget();
        this.memo = new Memo(policy.rules().size(), input, data, budget);
        this.input = handles.of(input);
        this.data = handles.of(data);
    }

    Handles handles() {
        return handles;
    }

    @Nullable
    RegoValue document(List<String> path) {
        Node node = policy.root();
        RegoValue stored = handles.value(data);
        int followed = 0;
        for (; followed < path.size() && node instanceof Node.Branch branch; followed++) {
            node = branch.children().get(path.get(followed));
            stored = Documents.getSegment(stored, path.get(followed));
        }
        RegoValue document = node == null ? stored : compute(node);
        if (node instanceof Node.Branch && stored != null && document != null) {
            document = Documents.merge(stored, document);
        }
        for (String segment : path.subList(followed, path.size())) {
            document =
                    node == null ? Documents.getSegment(document, segment) : Documents.getComputed(document, segment);
        }
        return path.isEmpty() && document instanceof RegoObject root ? withoutHidden(root) : document;
    }

    private @Nullable RegoValue compute(Node node) {
        return switch (node) {
            case Node.Leaf leaf -> handles.valueOrUndefined(callRule(new long[] {leaf.rule(), input, data}));
            case Node.Branch branch -> {
                RegoObject.Builder document = RegoObject.builder();
                branch.children().forEach((name, child) -> {
                    if (compute(child) instanceof RegoValue value) {
                        document.put(name, value);
                    }
                });
                yield handles.checked(document.build());
            }
        };
    }

    private static RegoObject withoutHidden(RegoObject root) {
        RegoObject.Builder visible = RegoObject.builder();
        root.forEach((key, value) -> {
            if (!key.equals(RegoString.of(HIDDEN_ROOT))) {
                visible.put(key, value);
            }
        });
        return visible.build();
    }

    int callRule(long[] operands) {
        int number = (int) operands[0];
        Rule rule = policy.rule(number);
        budget.step();
        if (rule.parameters() != operands.length - 1) {
            throw new EvaluationException(
                    ErrorCode.INTERNAL,
                    "OPA's compiler cannot reach " + rule.name()
                            + " through a reference with variables while a function is replaced by a variable");
        }
        if (rule.isFunction()) {
            Answer computed = evaluate(rule, operands);
            return handles.of(computed.value, computed.newBytes);
        }
        RegoValue currentInput = handles.valueOrUndefined(operands[1]);
        RegoValue currentData = handles.value(operands[2]);
        Memo.Entry known = memo.find(number, currentInput, currentData);
        if (known == null) {
            Answer computed = evaluate(rule, operands);
            known = new Memo.Entry(currentInput, currentData, computed.value, computed.newBytes);
            memo.store(number, known);
        }
        return handles.of(known.value());
    }

    private Answer evaluate(Rule rule, long[] operands) {
        Answer outer = answer;
        var own = new Answer(rule, budget.usedBytes());
        answer = own;
        int mark = handles.mark();
        switch (rule.shape()) {
            case SINGLE -> evaluateSingle(own, Arrays.copyOfRange(operands, 1, operands.length));
            case SET -> evaluateCollection(own, operands, new Draft.OfSet());
            case OBJECT -> evaluateCollection(own, operands, new Draft.OfObject(RegoObject.EMPTY));
        }
        handles.dropTo(mark);
        answer = outer;
        if (listener != null) {
            List<RegoValue> arguments = Arrays.stream(operands)
                    .skip(1 + Rule.DOCUMENT_PARAMETERS)
                    .mapToObj(handles::value)
                    .toList();
            listener.finished(rule, arguments, own.value, own.byDefault);
        }
        return own;
    }

    private void evaluateSingle(Answer own, long[] parameters) {
        List<Body> bodies = own.rule.bodies().candidates(handles, parameters);
        own.firstValueDecides = Body.agree(bodies);
        if (!own.firstValueDecides && bodies.size() > 1) {
            bodies = Body.eligible(bodies, handles, parameters);
            own.firstValueDecides = Body.agree(bodies);
        }
        for (int i = 0; i < bodies.size() && !own.isDecided(); i++) {
            Body body = bodies.get(i);
            if (body.chain() != own.runningChain || !own.chainSucceeded) {
                own.runningChain = body.chain();
                own.chainSucceeded = false;
                execute(body, parameters);
            }
        }
        if (own.value == null && own.rule.fallback() instanceof Body fallback) {
            own.byDefault = true;
            execute(fallback, parameters);
        }
    }

    private void evaluateCollection(Answer own, long[] operands, Draft draft) {
        long[] parameters = Arrays.copyOfRange(operands, 1, operands.length + 1);
        int collection = handles.draft(draft);
        parameters[parameters.length - 1] = collection;
        for (Body body : own.rule.bodies().candidates(handles, parameters)) {
            execute(body, parameters);
        }
        keep(own, handles.value(collection));
    }

    private void execute(Body body, long[] parameters) {
        budget.step();
        if (body.passesLateGuards(handles, parameters)) {
            int mark = handles.mark();
            machine.execute(body, parameters);
            handles.dropTo(mark);
        }
    }

    private void keep(Answer own, RegoValue value) {
        own.value = value;
        own.newBytes = Math.clamp(budget.usedBytes() - own.usedBytesBefore, 0, value.weight());
    }

    boolean yieldValue(long handle, int site) {
        Answer own = Objects.requireNonNull(answer);
        RegoValue value = handles.value(handle);
        own.chainSucceeded = true;
        if (own.value == null) {
            keep(own, value);
        } else {
            handles.visit(value.weight());
            if (!own.value.equals(value)) {
                throw new Conflict(
                        own.rule.isFunction() ? Conflict.FUNCTION : Conflict.RULE,
                        policy.sites().get(site));
            }
        }
        return own.isDecided();
    }

    int putOnce(long object, long key, long value, int site) {
        if (!handles.putOnce(object, key, value)) {
            throw new Conflict(Conflict.KEYS, policy.sites().get(site));
        }
        return Handles.UNDEFINED;
    }

    int merge(long stored, long computed) {
        RegoValue merged = handles.checked(Documents.merge(handles.value(stored), handles.value(computed)));
        handles.visit(ownBytes(merged));
        return handles.of(merged, ownBytes(merged));
    }

    int findRule(long path) {
        Node node = policy.dynamicTargets();
        for (RegoValue segment : ((RegoArray) handles.value(path)).values()) {
            node = node instanceof Node.Branch branch && segment instanceof RegoString name
                    ? branch.children().get(name.value())
                    : null;
        }
        return node instanceof Node.Leaf leaf ? leaf.rule() : 0;
    }

    int callBuiltin(long[] operands) {
        var values = new RegoValue[operands.length - 1];
        long operandWeight = 0;
        for (int i = 0; i < values.length; i++) {
            values[i] = handles.value(operands[i + 1]);
            operandWeight += values[i].weight();
        }
        RegoValue result = evaluation.call(policy.builtins().get((int) operands[0]), values);
        if (result == null) {
            handles.visit(operandWeight);
            return Handles.UNDEFINED;
        }
        handles.visit(operandWeight + result.weight());
        // A result may share its parts with the operands, so only what they cannot account for is surely new.
        return handles.of(handles.checked(result), Math.max(ownBytes(result), result.weight() - operandWeight));
    }

    /** The bytes of a value without those of its parts. */
    private static long ownBytes(RegoValue value) {
        return value instanceof RegoCollection collection ? (long) REFERENCE_BYTES * collection.size() : value.weight();
    }
}
