package io.regolith.cli.terminal;

import io.regolith.value.RegoValue;
import java.util.concurrent.Callable;
import picocli.CommandLine.Option;

/** A command whose result is text for people or, on request, JSON. */
public abstract class JsonCommand implements Callable<Integer> {
    protected final Terminal terminal;

    @Option(names = "--json", description = "Print the result as JSON.")
    protected boolean json;

    protected JsonCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Prints the result in the form that was asked for. */
    protected final void show(RegoValue asJson, Runnable asText) {
        if (json) {
            terminal.printJson(asJson);
        } else {
            asText.run();
        }
    }
}
