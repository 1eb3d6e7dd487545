package io.regolith.door.opa;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.regolith.catalog.Content;
import io.regolith.catalog.Parallel;
import io.regolith.catalog.ServedPolicy;
import io.regolith.catalog.WrittenData;
import io.regolith.compile.CompileException;
import io.regolith.compile.Diagnostic;
import io.regolith.compile.Opa;
import io.regolith.compile.SyntaxTrees;
import io.regolith.http.Problem;
import io.regolith.http.Reply;
import io.regolith.http.Requesters;
import io.regolith.release.Keeper;
import io.regolith.value.RegoArray;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoText;
import io.vertx.core.http.HttpMethod;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The Policy API. All modules are one policy, so each write compiles them all. Every method blocks. */
@Singleton
final class Modules {
    private static final long MAX_TREE_BYTES = 64L << 20;

    private final Store store;
    private final Keeper keeper;
    private final WrittenData data;
    private final Collisions collisions;
    private final Opa opa;

    /** By the digest of their modules. Each costs a run of {@code opa}, and some clients list all modules often. */
    private final Cache<String, RegoObject> trees = Caffeine.newBuilder()
            .maximumWeight(MAX_TREE_BYTES)
            .<String, RegoObject>weigher((_, tree) -> (int) tree.weight())
            .build();

    Modules(Store store, Keeper keeper, WrittenData data, Collisions collisions, Opa opa) {
        this.store = store;
        this.keeper = keeper;
        this.data = data;
        this.collisions = collisions;
        this.opa = opa;
    }

    Reply answer(Call call, byte[] body) {
        String id = Paths.decode(call.tail());
        if (call.is(HttpMethod.PUT)) {
            return put(call, id, Content.of(body));
        }
        if (call.is(HttpMethod.DELETE)) {
            return change(call, Errors.INVALID_OPERATION, files -> {
                if (files.remove(Store.fileOf(id)) == null) {
                    throw unknown(id);
                }
            });
        }
        Map<String, Content> files = store.find()
                .<Map<String, Content>>map(policy -> policy.files().modules())
                .orElse(Map.of());
        return call.reply(200, RegoObject.of("result", id.isEmpty() ? list(files) : one(id, files)));
    }

    private Reply put(Call call, String id, Content module) {
        if (module.rego().lines().map(String::strip).allMatch(line -> line.isEmpty() || line.startsWith("#"))) {
            throw Errors.invalid(id + ":0: rego_parse_error: empty module");
        }
        return change(call, Errors.INVALID_PARAMETER, files -> files.put(Store.fileOf(id), module));
    }

    private Reply change(Call call, String codeOfRefusal, Consumer<Map<String, Content>> change) {
        try {
            keeper.edit(Store.POLICY.repository(), Requesters.actor(call.exchange()), draft -> {
                Map<String, Content> files = draft.files(Store.POLICY);
                change.accept(files);
                draft.put(Store.POLICY, files);
                if (call.is(HttpMethod.PUT)) {
                    draft.alongside(() -> data.check(Store.POLICY, this::requireFit));
                }
                return true;
            });
        } catch (CompileException refused) {
            throw Errors.refusing(
                    codeOfRefusal,
                    Errors.COMPILING_MODULES,
                    refused.diagnostics().stream().map(Store::withIds).toList());
        }
        return call.ok(RegoObject.builder());
    }

    private void requireFit(ServedPolicy policy, RegoObject written) {
        List<Diagnostic> faults = collisions.between(policy, written);
        if (!faults.isEmpty()) {
            throw Errors.refusing(Errors.INVALID_PARAMETER, Errors.COMPILING_MODULES, faults);
        }
    }

    private RegoArray list(Map<String, Content> files) {
        return RegoArray.copyOf(Parallel.map(
                "Parsing modules",
                List.copyOf(files.entrySet()),
                file -> describe(Store.withIds(file.getKey()), file.getValue())));
    }

    private RegoObject one(String id, Map<String, Content> files) {
        if (files.get(Store.fileOf(id)) instanceof Content module) {
            return describe(id, module);
        }
        throw unknown(id);
    }

    private RegoObject describe(String id, Content module) {
        return RegoObject.builder()
                .put("id", id)
                .put("raw", module.text())
                .put("ast", trees.get(module.digest(), _ -> parse(id, module)))
                .build();
    }

    private RegoObject parse(String id, Content module) {
        try {
            return SyntaxTrees.parse(opa, id, module.rego());
        } catch (CompileException unexpected) {
            throw Errors.internal("a stored module cannot be parsed: " + unexpected.getMessage());
        }
    }

    private static Problem unknown(String id) {
        return Errors.notStored("policy id " + RegoText.quote(id));
    }
}
