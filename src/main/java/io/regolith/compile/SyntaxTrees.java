package io.regolith.compile;

import io.regolith.value.RegoObject;
import java.util.List;

/** Has {@code opa} parse a module, and gives its syntax tree as OPA writes it in JSON. */
public final class SyntaxTrees {
    private SyntaxTrees() {}

    /** The module can be Rego v0 or v1. The name is for diagnostics. */
    public static RegoObject parse(Opa opa, String name, String text) throws CompileException {
        var source = new RegoSource(text);
        boolean v1 = source.needsV1();
        String file = ModuleFiles.fileFor(0, name, v1);
        try (var folder = Workspace.create()) {
            folder.write(file, source.text());
            Opa.Result parsed = opa.run(folder, List.of("parse", "--format=json", "--v0-compatible=" + !v1, file));
            if (!parsed.succeeded()) {
                throw new CompileException(OpaErrors.in(parsed));
            }
            return parsed.json();
        }
    }
}
