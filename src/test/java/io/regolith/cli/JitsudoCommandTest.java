package io.regolith.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.junit.jupiter.api.Test;

/** What {@code regolith jitsudo} prints of text that someone else has stored. */
class JitsudoCommandTest {
    private static final byte[] ANSWER = """
            {"policy": {"id": "pol_1", "name": "sre", "type": "POLICY_TYPE_APPROVAL",
              "updatedAt": "2026-01-31T09:30:00Z", "rego": "package a\\r\\n\\t# \\u001b[2J\\u009b"}}""".getBytes(UTF_8);

    @Test
    void aTerminalGetsEscapesAndAPipeTheExactText() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.ofLiteral("127.0.0.1"), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                exchange.getResponseHeaders().set("Content-Type", "application/json");
                exchange.sendResponseHeaders(200, ANSWER.length);
                exchange.getResponseBody().write(ANSWER);
            }
        });
        server.start();
        try {
            Shell shell = new Shell()
                    .set("JITSUDO_SERVER", "127.0.0.1:" + server.getAddress().getPort());

            assertThat(shell.exits(0, "jitsudo", "policy", "get", "pol_1")).endsWith("package a\r\n\t# \033[2J\233\n");
            assertThat(shell.onTerminal().exits(0, "jitsudo", "policy", "get", "pol_1"))
                    .endsWith("package a\n\t# \\u001b[2J\\u009b\n");
            assertThat(shell.exits(0, "jitsudo", "-o", "json", "policy", "get", "pol_1"))
                    .contains("\\u001b[2J\\u009b");
        } finally {
            server.stop(0);
        }
    }
}
