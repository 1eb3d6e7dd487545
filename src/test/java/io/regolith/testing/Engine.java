package io.regolith.testing;

import io.regolith.builtin.Evaluation;
import io.regolith.builtin.Limits;
import io.regolith.builtin.Registry;
import io.regolith.builtin.library.StandardLibrary;
import io.regolith.compile.CompileException;
import io.regolith.compile.Opa;
import io.regolith.compile.PolicyCompiler;
import io.regolith.engine.Outcome;
import io.regolith.engine.Program;
import io.regolith.value.RegoObject;
import io.regolith.value.RegoValue;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Regolith's side of a language test. */
public final class Engine {
    public static final Opa OPA = new Opa(Path.of(System.getenv().getOrDefault("OPA_BIN", "opa")), Opa.DEFAULT_TIMEOUT);
    public static final Engine STANDARD = new Engine(StandardLibrary.registry());

    private final Registry registry;
    private final PolicyCompiler compiler;

    public Engine(Registry registry) {
        this.registry = registry;
        this.compiler = new PolicyCompiler(OPA, registry);
    }

    public Program link(Map<String, String> modules) throws CompileException {
        return Program.link(compiler.compile(modules), registry);
    }

    /** For modules that are meant to compile. */
    public Program load(Question question) {
        try {
            return link(question.modules());
        } catch (CompileException refused) {
            throw new AssertionError(refused.getMessage(), refused);
        }
    }

    public Outcome evaluate(Question question) {
        return evaluate(load(question), question, Limits.DEFAULT);
    }

    public static Outcome evaluate(Program program, Question question, Limits limits) {
        return evaluate(
                program,
                question,
                Evaluation.builder(limits)
                        .strict(question.strict())
                        .allowIo(true)
                        .build());
    }

    public static Outcome evaluate(Program program, Question question, Evaluation evaluation) {
        RegoValue input = question.input() == null ? null : Answers.json(question.input());
        return program.evaluate(question.segments(), input, (RegoObject) Answers.json(question.data()), evaluation);
    }

    /** Evaluates each one-line expression strictly, by itself. */
    public List<Outcome> evaluateAll(List<String> expressions, Limits limits) {
        var modules = Map.of("cases.rego", new Expressions(expressions).module());
        var all = new Question(modules, Expressions.PACKAGE, null, "{}", true);
        Program program = load(all);
        return IntStream.range(0, expressions.size())
                .mapToObj(index -> evaluate(program, all.at(all.path() + "/" + Expressions.rule(index)), limits))
                .toList();
    }
}
