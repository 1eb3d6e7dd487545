package io.regolith.door.opa;

import io.regolith.catalog.PolicyId;
import io.regolith.decision.Answer;
import io.regolith.decision.Ids;
import io.regolith.decision.Query;
import io.regolith.decision.Refusal;
import io.regolith.http.Batches;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** {@code /v1/batch/data}, which OPA's SDKs call although OPA itself lacks it. */
@Singleton
final class BatchEvaluations {
    private final Batches batches;
    private final Evaluations evaluations;

    BatchEvaluations(Batches batches, Evaluations evaluations) {
        this.batches = batches;
        this.evaluations = evaluations;
    }

    private record Item(RegoObject.Builder body, boolean failed) {}

    void answer(Call call, @Nullable RegoValue posted) {
        RegoObject fields = Documents.fields(posted);
        RegoObject inputs = Documents.field(fields, "inputs", RegoObject.class, "an object of names and inputs");
        if (inputs == null) {
            throw Errors.invalid("\"inputs\" is missing; it must be an object of names and inputs");
        }
        batches.requireSize(inputs.size());
        RegoValue common = Documents.field(fields, "common_input", RegoObject.class, "an object");
        if (common != null) {
            batches.requireWeight((long) common.weight() * inputs.size());
        }
        List<String> path = call.path();
        List<Query> queries = inputs.values().stream()
                .map(own ->
                        new Query(path, own instanceof RegoNull ? common : merged(common, own), call.builtinErrors()))
                .toList();
        String id = Ids.random().toString();
        var batch = new Batches.Batch(Requesters.of(call.exchange(), OpaDoor.NAME, id), call.policy(), queries, null);
        batches.answer(call.exchange(), batch, answers -> {
            requireSomeDecision(call.policy(), answers);
            List<Item> items = IntStream.range(0, answers.size())
                    .mapToObj(index -> item(call, queries.get(index), answers.get(index)))
                    .toList();
            return reply(call, id, inputs.keys(), items);
        });
    }

    /** Objects merge at every level. Elsewhere, the item's own value wins. */
    private static RegoValue merged(@Nullable RegoValue common, RegoValue own) {
        if (!(common instanceof RegoObject shared && own instanceof RegoObject item)) {
            return own;
        }
        RegoObject merged = shared;
        if (!item.isEmpty()) {
            RegoObject.Builder all = shared.toBuilder();
            item.forEach((key, value) -> all.put(key, merged(shared.get(key), value)));
            merged = all.build();
        }
        return merged;
    }

    /** What keeps the policy from running at all, such as a lock, is the answer to the whole request. */
    private static void requireSomeDecision(PolicyId policy, List<Answer> answers) {
        if (!answers.isEmpty()
                && answers.getFirst() instanceof Refusal refusal
                && !Store.isUnwritten(policy, refusal)
                && answers.stream().allMatch(Refusal.class::isInstance)) {
            throw Errors.of(refusal);
        }
    }

    private Item item(Call call, Query query, Answer answer) {
        try {
            return new Item(evaluations.envelope(call, query, answer), false);
        } catch (Problem problem) {
            return new Item(evaluations.identified(Errors.body(problem), answer), true);
        }
    }

    private static Reply reply(Call call, String id, List<RegoValue> names, List<Item> items) {
        long failures = items.stream().filter(Item::failed).count();
        int status = failures == 0 ? 200 : failures == items.size() ? 500 : 207;
        RegoObject.Builder responses = RegoObject.builder();
        for (int index = 0; index < items.size(); index++) {
            Item item = items.get(index);
            if (status == 207) {
                item.body().put("http_status_code", item.failed() ? "500" : "200");
            }
            responses.put(names.get(index), item.body().build());
        }
        RegoObject.Builder body =
                RegoObject.builder().put("batch_decision_id", id).put("responses", responses.build());
        if (call.wantsMetrics()) {
            body.put("metrics", call.metrics().build());
        }
        return call.reply(status, body.build());
    }
}
