package io.regolith.extension;

import static io.regolith.builtin.Builtin.Type.ANY;
import static io.regolith.builtin.Builtin.Type.STRING;
import static io.regolith.extension.Extensions.define;
import static io.regolith.extension.Extensions.failed;
import static io.regolith.extension.Extensions.nonBlank;
import static io.regolith.extension.Extensions.objectOrNull;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.builtin.ErrorCode;
import io.regolith.builtin.EvaluationException;
import io.regolith.catalog.CatalogUnavailableException;
import io.regolith.settings.ByteSize;
import io.regolith.settings.Settings;
import io.regolith.value.JsonException;
import io.regolith.value.JsonWriter;
import io.regolith.value.RegoNull;
import io.regolith.value.RegoValue;
import io.regolith.value.Utf8;
import java.util.List;

/** {@code storage.*}: objects in the database, under keys that all policies share. */
final class StorageFunctions {
    /** PostgreSQL cannot index a key of more than about 2,700 bytes. */
    private static final int MAX_KEY_BYTES = 2048;

    private final Storage storage;
    private final Grants grants;
    private final ByteSize maxSize;

    StorageFunctions(Storage storage, Settings settings) {
        this.storage = storage;
        this.grants = settings.get(ExtensionSettings.STORAGE_ALLOW);
        this.maxSize = settings.get(ExtensionSettings.MAX_SIZE);
    }

    List<Builtin> all() {
        return declare(onDatabase(this::get), onDatabase(this::set), onDatabase(this::delete));
    }

    /** The same functions, each of which fails. */
    static List<Builtin> withoutDatabase() {
        Extensions.Body refusal = _ -> {
            throw failed("only a running service has the storage");
        };
        return declare(refusal, refusal, refusal);
    }

    private static List<Builtin> declare(Extensions.Body get, Extensions.Body set, Extensions.Body delete) {
        return List.of(
                define("storage.get", Effect.IO, get, STRING),
                define("storage.set", Effect.IO, set, STRING, ANY),
                define("storage.delete", Effect.IO, delete, STRING));
    }

    private RegoValue get(Call call) {
        byte[] json = storage.get(key(call), call.budget().remainingTime()).orElseThrow(StorageFunctions::missing);
        try {
            return call.budget().readJson(Utf8.decode(json));
        } catch (JsonException _) {
            throw failed("the stored value is not JSON");
        }
    }

    private RegoValue set(Call call) {
        byte[] key = key(call);
        byte[] json = JsonWriter.PLAIN.toBytes(objectOrNull(call, 2));
        if (json.length > maxSize.bytes()) {
            throw new EvaluationException(
                    ErrorCode.LIMIT, "the value is larger than " + maxSize + "; see " + ExtensionSettings.MAX_SIZE);
        }
        storage.set(key, json, call.budget().remainingTime());
        return RegoNull.NULL;
    }

    private RegoValue delete(Call call) {
        if (!storage.delete(key(call), call.budget().remainingTime())) {
            throw missing();
        }
        return RegoNull.NULL;
    }

    private byte[] key(Call call) {
        grants.require(call, nonBlank(call, 1));
        byte[] key = call.bytes(1);
        if (key.length > MAX_KEY_BYTES) {
            throw new EvaluationException(ErrorCode.LIMIT, "the key is longer than " + MAX_KEY_BYTES + " bytes");
        }
        return key;
    }

    private static Extensions.Body onDatabase(Extensions.Body body) {
        return call -> {
            call.budget().checkDeadline();
            try {
                return body.apply(call);
            } catch (CatalogUnavailableException _) {
                call.budget().checkDeadline();
                throw failed("the database is unavailable");
            }
        };
    }

    private static EvaluationException missing() {
        return failed("nothing is stored under this key");
    }
}
