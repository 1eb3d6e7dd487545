package io.regolith.server;

import io.regolith.builtin.library.StandardLibrary;
import io.regolith.catalog.Toolchain;
import io.regolith.compile.Opa;
import io.regolith.extension.Siblings;
import io.regolith.extension.XfscFunctions;
import io.regolith.outbound.OutboundClient;
import io.regolith.release.Inspector;
import io.regolith.release.TestRunner;
import io.regolith.settings.Settings;

/** The service's compiler, functions and tests for a command, with neither Quarkus nor a database. */
public final class Workbench implements AutoCloseable {
    private final OutboundClient client;
    private final Opa opa;
    private final Toolchain toolchain;
    private final TestRunner tests;

    public Workbench(Settings settings) {
        var wiring = new Wiring();
        this.client = wiring.outboundClient(settings);
        this.opa = wiring.opa(settings);
        this.toolchain = wiring.toolchain(
                settings,
                opa,
                StandardLibrary.registry(LibrarySettings.host(settings, client, opa))
                        .with(XfscFunctions.withoutStorage(Siblings.of(settings, client), settings)));
        this.tests = new TestRunner(toolchain, settings);
    }

    public Opa opa() {
        return opa;
    }

    public Toolchain toolchain() {
        return toolchain;
    }

    public TestRunner tests() {
        return tests;
    }

    public Inspector inspector() {
        return new Inspector(toolchain, tests);
    }

    @Override
    public void close() {
        client.close();
    }
}
