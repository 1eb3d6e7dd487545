package io.regolith.extension;

import static io.regolith.builtin.Builtin.Type.ANY;
import static io.regolith.builtin.Builtin.Type.STRING;
import static io.regolith.extension.Extensions.OK_OR_CREATED;
import static io.regolith.extension.Extensions.ask;
import static io.regolith.extension.Extensions.define;
import static io.regolith.extension.Extensions.objectOrNull;
import static io.regolith.extension.SiblingRequest.path;

import io.regolith.builtin.Builtin;
import io.regolith.builtin.Call;
import io.regolith.builtin.Effect;
import io.regolith.value.RegoValue;
import java.util.List;

/** {@code task.create} and {@code tasklist.create}: the task service. */
final class TaskFunctions {
    private final Sibling tasks;

    TaskFunctions(Sibling tasks) {
        this.tasks = tasks;
    }

    List<Builtin> all() {
        return List.of(
                define("task.create", Effect.IO, call -> create(call, "/v1/task"), STRING, ANY),
                define("tasklist.create", Effect.IO, call -> create(call, "/v1/taskList"), STRING, ANY));
    }

    private RegoValue create(Call call, String route) throws SiblingException {
        return ask(call, tasks, SiblingRequest.post(path(route, call.string(1)), objectOrNull(call, 2)), OK_OR_CREATED);
    }
}
