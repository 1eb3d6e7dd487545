package io.regolith.example;

import io.regolith.compile.CompileException;
import io.regolith.embed.CompiledPolicy;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A step of the build: {@code Precompile SOURCE TARGET}. */
final class Precompile {
    private Precompile() {}

    static void main(String[] arguments) throws IOException, CompileException {
        Path source = Path.of(arguments[0]);
        Path target = Path.of(arguments[1]);

        CompiledPolicy compiled = Rules.ENGINE.compile(List.of(source));
        compiled.write(target);
    }
}
