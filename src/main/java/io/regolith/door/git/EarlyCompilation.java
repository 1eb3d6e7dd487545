package io.regolith.door.git;

import io.regolith.catalog.LiveSnapshot;
import jakarta.inject.Provider;
import jakarta.inject.Singleton;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jboss.logging.Logger;

/** Compiles the rules as soon as the gate has documents, so that no push waits for that after a sync or an upgrade. */
@Singleton
public final class EarlyCompilation {
    private static final Logger LOG = Logger.getLogger(EarlyCompilation.class);

    private final LiveSnapshot snapshot;
    private final DocumentStore documents;
    private final Provider<GitGate> gate;
    private final AtomicBoolean begun = new AtomicBoolean();

    EarlyCompilation(LiveSnapshot snapshot, DocumentStore documents, Provider<GitGate> gate) {
        this.snapshot = snapshot;
        this.documents = documents;
        this.gate = gate;
    }

    /** For a process that serves. */
    public void start() {
        snapshot.afterEachSwap(this::beginIfNeeded);
        beginIfNeeded();
    }

    private void beginIfNeeded() {
        if (documents.exist() && begun.compareAndSet(false, true)) {
            Thread.ofVirtual().name("git-gate-rules").start(this::compile);
        }
    }

    private void compile() {
        try {
            gate.get().prepare();
        } catch (RuntimeException failure) {
            LOG.warnf("The Git gate's rules are left for the first push to compile: %s", failure.getMessage());
        }
    }
}
