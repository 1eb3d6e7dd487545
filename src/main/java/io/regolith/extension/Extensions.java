package io.regolith.extension;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.BuiltinException;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.outbound.OutboundResponse;
import io.regolith.value.JsonException;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoString;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.Set;
import java.util.function.IntPredicate;

/** What the extension functions share: how they are declared, how they fail, and how they ask a sibling. */
final class Extensions {
    static final IntPredicate OK = status -> status == 200;
    static final IntPredicate OK_OR_CREATED = Set.of(200, 201)::contains;

    private Extensions() {}

    /** An extension function, which always has a result or fails. */
    @FunctionalInterface
    interface Body {
        RegoValue apply(Call call) throws SiblingException;
    }

    /** Any failure ends the decision, even a lenient one: were the call merely undefined, {@code not deny} would hold. */
    static Builtin define(String name, Effect effect, Body body, Builtin.Type... operands) {
        Builtin.Body failingClosed = call -> {
            try {
                return body.apply(call);
            } catch (BuiltinException failure) {
                throw new EvaluationException(failure.code(), String.valueOf(failure.getMessage()));
            } catch (SiblingException failure) {
                call.budget().checkDeadline();
                throw failed(String.valueOf(failure.getMessage()));
            }
        };
        return Builtin.of(name, operands.length, failingClosed)
                .withEffect(effect)
                .declaredAs(Builtin.Type.ANY, operands);
    }

    static EvaluationException failed(String message) {
        return new EvaluationException(ErrorCode.BUILTIN, message);
    }

    static String nonBlank(Call call, int position) {
        String text = call.string(position);
        if (text.isBlank()) {
            throw BuiltinException.operand(position, "must not be blank");
        }
        return text;
    }

    /** XFSC lets {@code null} pass for an object, and that is the input of a request without a body. */
    static RegoValue objectOrNull(Call call, int position) {
        return call.value(position) instanceof RegoNull nothing ? nothing : call.object(position);
    }

    /** A member of an object. What is absent, or not in an object at all, is {@code null}. */
    static RegoValue member(RegoValue object, String name) {
        RegoValue value = object.get(RegoString.of(name));
        return value == null ? RegoNull.NULL : value;
    }

    /** Sends a request within the evaluation's deadline, and fails unless the answer's status is accepted. */
    static OutboundResponse send(Call call, Sibling service, SiblingRequest request, IntPredicate accepted)
            throws SiblingException {
        call.budget().checkDeadline();
        OutboundResponse answer = service.send(request, call.budget().remainingTime());
        if (!accepted.test(answer.status())) {
            throw failed("the " + service.name() + " answered with status " + answer.status());
        }
        return answer;
    }

    /** As {@link #send}, and returns the answer's JSON. */
    static RegoValue ask(Call call, Sibling service, SiblingRequest request, IntPredicate accepted)
            throws SiblingException {
        byte[] body = send(call, service, request, accepted).body();
        try {
            return call.budget().readJson(Utf8.decode(body));
        } catch (JsonException _) {
            // The parser's message can quote the body.
            throw failed("the answer of the " + service.name() + " is not JSON");
        }
    }
}
