package io.regolith.door.opa;

import io.netty.handler.codec.http.HttpHeaderNames;
import io.regolith.builtin.Limits;
import io.regolith.catalog.DataEdit;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.WrittenData;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.release.Keeper;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Settings;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import io.vertx.core.http.HttpMethod;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/** PUT, PATCH and DELETE of the Data API. They block, and compile nothing once the store exists. */
@Singleton
final class DataWrites {
    private static final int MAX_DEPTH = Limits.DEFAULT.depth();

    private final WrittenData data;
    private final Keeper keeper;
    private final Store store;
    private final Collisions collisions;
    private final Documents documents;
    private final ByteSize maxSize;

    DataWrites(
            WrittenData data,
            Keeper keeper,
            Store store,
            Collisions collisions,
            Documents documents,
            Settings settings) {
        this.data = data;
        this.keeper = keeper;
        this.store = store;
        this.collisions = collisions;
        this.documents = documents;
        this.maxSize = settings.get(OpaSettings.MAX_DATA_SIZE);
    }

    Reply write(Call call, byte[] body) {
        Function<RegoObject, List<DataEdit>> plan = plan(call, body);
        boolean deleting = call.is(HttpMethod.DELETE);
        createStore(call);
        try {
            // A removal is always allowed, since it is the way out of data that is too large or in a rule's way.
            boolean changed = data.write(Store.POLICY, plan, deleting ? (_, _) -> {} : this::requireFit);
            if (!changed && call.is(HttpMethod.PUT)) {
                return Reply.empty(304);
            }
        } catch (DataEdit.InapplicableException fault) {
            throw Edits.problem(fault, deleting);
        }
        return call.wantsMetrics() ? call.ok(RegoObject.builder()) : Reply.empty(204);
    }

    private Function<RegoObject, List<DataEdit>> plan(Call call, byte[] body) {
        List<String> path = call.path();
        if (call.is(HttpMethod.DELETE)) {
            return _ -> Edits.delete(path);
        }
        RegoValue value = documents.written(body);
        if (call.is(HttpMethod.PUT)) {
            requireDepth(path, value);
            boolean onlyIfAbsent = "*".equals(call.request().getHeader(HttpHeaderNames.IF_NONE_MATCH));
            return current -> Edits.put(current, path, value, onlyIfAbsent);
        }
        List<DataEdit> edits = Edits.patch(path, value);
        edits.forEach(edit -> requireDepth(edit.path(), edit.value()));
        return _ -> edits;
    }

    private static void requireDepth(List<String> path, RegoValue value) {
        if (path.size() + value.depth() > MAX_DEPTH) {
            throw Errors.invalid("the data would nest deeper than " + MAX_DEPTH + " levels");
        }
    }

    private void createStore(Call call) {
        if (store.find().isPresent()) {
            return;
        }
        try {
            keeper.edit(Store.POLICY.repository(), Requesters.actor(call.exchange()), draft -> {
                draft.put(Store.POLICY, draft.files(Store.POLICY));
                return true;
            });
        } catch (CompileException impossible) {
            throw new IllegalStateException("a store without modules was refused", impossible);
        }
    }

    private void requireFit(ServedPolicy policy, RegoObject changed) {
        if (changed.weight() > maxSize.bytes()) {
            throw new Problem(
                    413,
                    "data_too_large",
                    "the data would take more than %s of memory; delete some or raise %s"
                            .formatted(maxSize, OpaSettings.MAX_DATA_SIZE));
        }
        List<Diagnostic> faults = collisions.between(policy, changed);
        if (!faults.isEmpty()) {
            String count = faults.size() == 1 ? "1 error occurred: " : faults.size() + " errors occurred:\n";
            throw Errors.invalid(faults.stream().map(DataWrites::line).collect(Collectors.joining("\n", count, "")));
        }
    }

    private static String line(Diagnostic fault) {
        return new Diagnostic(
                        fault.code(),
                        fault.message(),
                        fault.location().file(),
                        fault.location().row(),
                        0)
                .toString();
    }
}
