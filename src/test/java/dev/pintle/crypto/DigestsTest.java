package dev.pintle.crypto;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

/** Stored tokens and manifests depend on these values. They come from sha256sum and Python's hmac. */
class DigestsTest {
    @Test
    void textIsHashedAsUtf8() {
        assertThat(HexFormat.of().formatHex(Digests.sha256("Zürich")))
                .isEqualTo("4251685e06cab635578c72b1f5f221e9840a05ac4d8f2404be4177aa87f9907d");
        assertThat(HexFormat.of().formatHex(Digests.hmac(new byte[] {'k', 'e', 'y'}, "Zürich")))
                .isEqualTo("8d7952521ed01175d53a7c3af8e02177650a122420dc04e462a097c26a28054d");
    }
}
