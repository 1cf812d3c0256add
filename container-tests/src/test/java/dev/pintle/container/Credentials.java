package dev.pintle.container;

import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.util.Base64;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Values of the header Authorization. */
final class Credentials {
    private Credentials() {}

    static String basic(String user, String password) {
        return "Basic " + Base64.getEncoder().encodeToString(bytes(user + ":" + password));
    }

    /** A JWT that the test home accepts until the year 2100. */
    static String jwt(String role) throws GeneralSecurityException {
        Base64.Encoder encoder = Base64.getUrlEncoder().withoutPadding();
        String claims = """
                {"iss": "tests", "aud": "pintle", "sub": "ada", "exp": 4102444800, "roles": ["%s"]}
                """.formatted(role);
        String signed =
                encoder.encodeToString(bytes("{\"alg\": \"HS256\"}")) + "." + encoder.encodeToString(bytes(claims));
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(bytes("a secret of at least 32 characters"), "HmacSHA256"));
        return "Bearer " + signed + "." + encoder.encodeToString(mac.doFinal(bytes(signed)));
    }

    private static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
