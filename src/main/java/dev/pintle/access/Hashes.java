package dev.pintle.access;

import dev.pintle.config.SecuritySettings;
import dev.pintle.crypto.Digests;
import dev.pintle.json.Json;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** The one-way functions behind tokens, sessions and passwords. Every result is text. */
final class Hashes {
    private static final int ITERATIONS = 600_000;
    private static final SecureRandom RANDOM = new SecureRandom();
    private static final HexFormat HEX = HexFormat.of();

    /** As slow to check as a real hash, and matched by no password. */
    static final String DECOY = stored("0".repeat(32), "0".repeat(64));

    private Hashes() {}

    static String random(int length) {
        byte[] bytes = new byte[length];
        RANDOM.nextBytes(bytes);
        return HEX.formatHex(bytes);
    }

    /** Enough for a token, which is too long to guess. */
    static String digest(String text) {
        return HEX.formatHex(Digests.sha256(text));
    }

    static String sign(byte[] key, String... parts) {
        return HEX.formatHex(Digests.hmac(key, Json.text(List.of(parts))));
    }

    /** The time taken depends only on the offered text's length, not on how nearly it matches. */
    static boolean same(String offered, String expected) {
        return MessageDigest.isEqual(
                offered.getBytes(StandardCharsets.UTF_8), expected.getBytes(StandardCharsets.UTF_8));
    }

    /** Salted and slow. */
    static String ofPassword(String password) {
        String salt = random(16);
        return stored(salt, stretch(password, salt, ITERATIONS));
    }

    static boolean matches(String password, String hash) {
        Matcher parts = SecuritySettings.PASSWORD_HASH.matcher(hash);
        return parts.matches()
                && same(stretch(password, parts.group(2), Integer.parseInt(parts.group(1))), parts.group(3));
    }

    private static String stored(String salt, String hash) {
        return "pbkdf2-sha256:" + ITERATIONS + ":" + salt + ":" + hash;
    }

    private static String stretch(String password, String salt, int iterations) {
        try {
            return HEX.formatHex(SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                    .generateSecret(new PBEKeySpec(password.toCharArray(), HEX.parseHex(salt), iterations, 256))
                    .getEncoded());
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }
}
