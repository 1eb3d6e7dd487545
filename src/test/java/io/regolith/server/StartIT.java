package io.regolith.server;

import static org.assertj.core.api.Assertions.assertThat;

import io.regolith.testing.service.Scratch;
import io.regolith.testing.service.Service;
import java.net.InetAddress;
import java.net.ServerSocket;
import org.junit.jupiter.api.Test;

/** A start that cannot succeed ends with one line that says what to change. */
class StartIT {
    @Test
    void aBadSetting() {
        var service = new Service().set("REGOLITH_EVAL_TIMEOUT", "10");
        assertRefuses(service, "REGOLITH_EVAL_TIMEOUT must be a duration");
        assertThat(service.home()).doesNotExist();
    }

    @Test
    void aMistypedSetting() {
        assertRefuses(new Service().set("REGOLITH_EVAL_TIMOUT", "1s"), "did you mean REGOLITH_EVAL_TIMEOUT?");
    }

    @Test
    void aTakenPort() throws Exception {
        var service = new Service();
        try (var taken = new ServerSocket(service.port(), 1, InetAddress.getLoopbackAddress())) {
            assertRefuses(service, "cannot listen on 127.0.0.1:" + taken.getLocalPort());
        }
    }

    @Test
    void aMissingFolder() {
        assertRefuses(new Service(Scratch.folder().resolve("absent").toString()), "neither a folder nor a Git URL");
    }

    @Test
    void anUnreachableDatabase() {
        var service = new Service()
                .set("REGOLITH_DATABASE_URL", "postgres://user:s3cret@127.0.0.1:" + Scratch.freePort() + "/db");
        assertRefuses(service, "cannot connect to the database");
        assertThat(service.log()).doesNotContain("s3cret");
    }

    private static void assertRefuses(Service service, String message) {
        assertThat(service.startAndAwaitExit()).isEqualTo(2);
        assertThat(service.log()).startsWith("regolith: ").contains(message).hasLineCount(1);
    }
}
