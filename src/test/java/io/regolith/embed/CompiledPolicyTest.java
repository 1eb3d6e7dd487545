package io.regolith.embed;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.regolith.compile.Opa;
import io.regolith.embed.PolicyFileException.Reason;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompiledPolicyTest {
    private static final byte[] WASM = {0, 'a', 's', 'm', 1, 0, 0, 0, '\r', '\n'};

    @Test
    void theFileIsLaidOutAsTheManualPromises(@TempDir Path folder) throws Exception {
        Path saved = folder.resolve("policy.regolith");
        new CompiledPolicy(WASM).write(saved);

        assertThat(Files.readAllBytes(saved)).isEqualTo(file(1, Opa.VERSION));
        assertThat(CompiledPolicy.read(saved).wasm()).isEqualTo(WASM);
    }

    @Test
    void aFileForAnotherVersionSaysWhichAndWhatToDo() throws Exception {
        assertThat(refusal(file(1, "0.70.0")))
                .hasMessage(
                        "the stream was compiled with OPA 0.70.0, but this library needs %s; compile its Rego again",
                        Opa.VERSION)
                .returns(Reason.OTHER_VERSION, PolicyFileException::reason);
        assertThat(refusal(file(2, Opa.VERSION)))
                .hasMessageContaining("has format 2, but this library reads format 1")
                .returns(Reason.OTHER_VERSION, PolicyFileException::reason);
    }

    @Test
    void everyChangedByteAndEveryCutIsNoticed() throws Exception {
        byte[] whole = file(1, Opa.VERSION);
        for (int position = 0; position < whole.length; position++) {
            byte[] changed = whole.clone();
            changed[position] = (byte) ~changed[position];

            assertThat(refusal(changed)).as("byte %d changed", position).isNotNull();
            assertThat(refusal(Arrays.copyOf(whole, position)).reason())
                    .isEqualTo(position < 10 ? Reason.NOT_A_POLICY : Reason.DAMAGED);
        }
    }

    @Test
    void bareWasmIsNeverLoaded() {
        assertThat(refusal(WASM).reason()).isEqualTo(Reason.NOT_A_POLICY);
    }

    private static byte[] file(int format, String opaVersion) throws NoSuchAlgorithmException {
        var file = new ByteArrayOutputStream();
        file.writeBytes("REGOLITH".getBytes(US_ASCII));
        file.write(format);
        file.write(opaVersion.length());
        file.writeBytes(opaVersion.getBytes(US_ASCII));
        file.writeBytes(WASM);
        file.writeBytes(MessageDigest.getInstance("SHA-256").digest(file.toByteArray()));
        return file.toByteArray();
    }

    private static PolicyFileException refusal(byte[] file) {
        return catchThrowableOfType(
                PolicyFileException.class, () -> CompiledPolicy.read(new ByteArrayInputStream(file)));
    }
}
