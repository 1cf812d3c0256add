package dev.pintle.access;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.pintle.config.JwtSettings;
import dev.pintle.testing.ManualClock;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.Signature;
import java.security.interfaces.RSAPublicKey;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The JWTs here are signed with the JDK alone, not with the library that checks them. */
class JwtTest {
    // The clock stands at 1925802000.
    private static final String VALID = "'iss': 'login', 'aud': 'pintle', 'sub': 'mara', 'exp': 1999999999";
    private static final KeyPair RSA = pair("RSA", 2048);
    private static final KeyPair EC = pair("EC", 256);
    private static final ManualClock CLOCK = new ManualClock();
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        Files.writeString(home.resolve("keys.pem"), pem(RSA) + pem(EC));
        server = Shop.start(home, CLOCK, """
                'Security': {'Roles': {'admin': {'Admin': true}, 'tenant': %s, 'self': %s}, 'AnonymousRoles': ['tenant'],
                  'JWT': {'Issuer': 'login', 'Audience': 'pintle', 'KeyFile': 'keys.pem',
                          'RolesClaim': 'realm.roles', 'Roles': ['tenant']}}
                """.formatted(
                        Shop.filtered("{'Field': 'Tenant', 'Include': {'Attribute': 'org.ids'}}"),
                        Shop.filtered("{'Field': 'Country', 'Include': {'Attribute': '$name'}}")));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static KeyPair pair(String algorithm, int bits) {
        try {
            KeyPairGenerator generator = KeyPairGenerator.getInstance(algorithm);
            generator.initialize(bits);
            return generator.generateKeyPair();
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String pem(KeyPair pair) {
        return "-----BEGIN PUBLIC KEY-----\n"
                + Base64.getMimeEncoder().encodeToString(pair.getPublic().getEncoded())
                + "\n-----END PUBLIC KEY-----\n";
    }

    private static String encode(byte[] bytes) {
        return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
    }

    private static String unsigned(String header, String claims) {
        return Stream.of(header, claims)
                .map(part -> encode(Shop.json("{" + part + "}").getBytes(StandardCharsets.UTF_8)))
                .collect(Collectors.joining("."));
    }

    private static String signed(KeyPair key, String id, String claims) throws GeneralSecurityException {
        boolean rsa = key.getPublic() instanceof RSAPublicKey;
        String text = unsigned("'kid': '" + id + "', 'alg': '" + (rsa ? "RS256'" : "ES256'"), claims);
        Signature signature = Signature.getInstance(rsa ? "SHA256withRSA" : "SHA256withECDSAinP1363Format");
        signature.initSign(key.getPrivate());
        signature.update(text.getBytes(StandardCharsets.UTF_8));
        return text + "." + encode(signature.sign());
    }

    private static String shared(byte[] secret, String claims) throws GeneralSecurityException {
        String text = unsigned("'alg': 'HS256'", claims);
        Mac mac = Mac.getInstance("HmacSHA256");
        mac.init(new SecretKeySpec(secret, "HmacSHA256"));
        return text + "." + encode(mac.doFinal(text.getBytes(StandardCharsets.UTF_8)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'org': {'ids': [1, '2']}                      | 3
            'org': {'ids': 9007199254740993}              | 4
            'org': {'ids': [null, '', {}]}                | 0
            'org': null                                   | 0
            'realm': {'roles': ['admin', 'unknown']}      | 31
            'realm': {'roles': 'not admin'}               | 0
            'roles': ['admin']                            | 0
            'realm': {'roles': ['self']}, '$name': 'US'   | 0
            """)
    void claimsGiveRolesAndMembers(String claims, long sum) throws GeneralSecurityException {
        assertThat(Shop.sum(server, signed(RSA, "a", VALID + ", " + claims))).isEqualTo(sum);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'aud': 'pintle'   | 'aud': ['x', 'pintle']              | "name":"mara"
            1999999999        | 1925801950                          | "name":"mara"
            1999999999        | 1925801930                          | has expired
            1999999999        | '1999999999'                        | has expired
            'exp': 1999999999 | 'x': 1                              | no claim exp
            1999999999        | 1999999999, 'nbf': 1925802070       | not valid yet
            'login'           | 'other'                             | Security.JWT.Issuer
            'pintle'          | ['other']                           | Security.JWT.Audience
            'aud'             | 'x'                                 | Security.JWT.Audience
            'sub'             | 'x'                                 | to name its caller
            """)
    void theStandardClaimsAreChecked(String from, String to, String answer) throws GeneralSecurityException {
        TestServer.Reply reply = server.get("/api/me", signed(EC, "a", VALID.replace(from, to)));
        assertThat(reply.text()).contains(answer);
        assertThat(reply.status()).isEqualTo(answer.contains("mara") ? 200 : 401);
    }

    @Test
    void onlyTheIssuersSignatureCounts() throws GeneralSecurityException {
        String good = signed(RSA, "a", VALID);
        for (String token : List.of(
                signed(pair("EC", 256), "a", VALID),
                unsigned("'alg': 'none'", VALID) + ".",
                unsigned("'alg': 'ES256'", VALID) + "." + encode(new byte[64]),
                unsigned("'kid': 'a', 'alg': 'RS256'", VALID + ", 'x': 1") + good.substring(good.lastIndexOf('.')),
                shared(pem(RSA).getBytes(StandardCharsets.UTF_8), VALID),
                shared(RSA.getPublic().getEncoded(), VALID),
                "bnVsbA.e30.AA",
                "..")) {
            assertThat(server.get("/api/me", token).status()).as(token).isEqualTo(401);
        }
    }

    @Test
    void aSharedSecretAndScopesWork() throws GeneralSecurityException {
        String secret = "thirty-two characters of secrecy";
        Jwts jwts = new Jwts(
                new JwtSettings("login", "pintle", null, null, secret, "sub", "scope", Set.of()), Path.of(""), CLOCK);
        assertThat(jwts.check(shared(secret.getBytes(StandardCharsets.UTF_8), VALID + ", 'scope': 'a b'"))
                        .roles())
                .containsOnly("a", "b");
        assertThatThrownBy(() -> jwts.check(shared(new byte[32], VALID))).isInstanceOf(Refusal.class);
        assertThatThrownBy(() -> jwts.check(signed(RSA, "a", VALID))).isInstanceOf(Refusal.class);
    }

    @Test
    void aKeySetIsRotatedSparedAndOutlivedForAnHour() throws IOException, GeneralSecurityException {
        AtomicReference<String> served = new AtomicReference<>("old");
        AtomicInteger fetches = new AtomicInteger();
        HttpServer issuer = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        issuer.createContext("/keys", exchange -> {
            fetches.incrementAndGet();
            byte[] modulus = ((RSAPublicKey) RSA.getPublic()).getModulus().toByteArray();
            String keys = "{'keys': [{'kty': 'RSA', 'e': 'AQAB', 'kid': '" + served.get() + "', 'n': '"
                    + encode(Arrays.copyOfRange(modulus, 1, modulus.length)) + "'}]}";
            exchange.sendResponseHeaders(served.get().equals("down") ? 500 : 200, 0);
            exchange.getResponseBody().write(Shop.json(keys).getBytes(StandardCharsets.UTF_8));
            exchange.close();
        });
        issuer.start();
        try {
            ManualClock clock = new ManualClock();
            URI address = URI.create("http://127.0.0.1:" + issuer.getAddress().getPort() + "/keys");
            Jwts jwts = new Jwts(
                    new JwtSettings("login", "pintle", null, address, null, "sub", "roles", Set.of()),
                    Path.of(""),
                    clock);
            String older = signed(RSA, "old", VALID);
            String newer = signed(RSA, "new", VALID);
            assertThat(jwts.check(older).name()).isEqualTo("mara");
            served.set("new");
            assertThatThrownBy(() -> jwts.check(newer)).isInstanceOf(Refusal.class);
            assertThat(fetches).hasValue(1);
            clock.advance(Duration.ofSeconds(15));
            assertThat(jwts.check(newer).name()).isEqualTo("mara");
            assertThatThrownBy(() -> jwts.check(older)).isInstanceOf(Refusal.class);
            served.set("down");
            clock.advance(Duration.ofMinutes(59));
            assertThat(jwts.check(newer).name()).isEqualTo("mara");
            assertThat(fetches).hasValue(3);
            clock.advance(Duration.ofMinutes(1));
            assertThatThrownBy(() -> jwts.check(newer)).hasMessageContaining("cannot be read");
        } finally {
            issuer.stop(0);
        }
    }
}
