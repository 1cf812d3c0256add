package dev.pintle.access;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.jwk.Curve;
import com.nimbusds.jose.jwk.ECKey;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jose.jwk.KeyUse;
import com.nimbusds.jose.jwk.RSAKey;
import com.nimbusds.jose.util.DefaultResourceRetriever;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.cert.CertificateFactory;
import java.security.interfaces.ECPublicKey;
import java.security.interfaces.RSAPublicKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.X509EncodedKeySpec;
import java.text.ParseException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The issuer's public keys, from a file or an address. They are read again as they age, so they can be rotated. */
final class SigningKeys {
    private static final Logger LOG = Logger.getLogger(SigningKeys.class.getName());
    private static final Duration FRESH = Duration.ofMinutes(5);
    private static final Duration TRUSTED = Duration.ofHours(1);
    private static final Duration BETWEEN_READS = Duration.ofSeconds(15);
    private static final int PATIENCE_MILLIS = 5000;
    private static final Pattern PEM = Pattern.compile("-----BEGIN (PUBLIC KEY|CERTIFICATE)-----([^-]+)-----END");

    private final Source source;
    private final Clock clock;
    private final ReentrantLock reading = new ReentrantLock();
    private volatile Read last = new Read(List.of(), Instant.EPOCH);
    private Instant tried = Instant.EPOCH;

    private interface Source {
        String text() throws IOException;
    }

    private record Read(List<JWK> keys, Instant time) {
        List<JWK> withId(@Nullable String id) {
            return keys.stream()
                    .filter(key -> id == null || key.getKeyID() == null || id.equals(key.getKeyID()))
                    .toList();
        }
    }

    private SigningKeys(Source source, Clock clock) {
        this.source = source;
        this.clock = clock;
    }

    /** @throws PintleException with BAD_CONFIGURATION */
    static SigningKeys in(Path file, Clock clock) {
        SigningKeys keys = new SigningKeys(() -> Files.readString(file), clock);
        try {
            keys.read();
        } catch (IOException e) {
            throw new PintleException(
                    ErrorCode.BAD_CONFIGURATION, "Security.JWT.KeyFile, " + file + ", cannot be used: " + e, e);
        }
        return keys;
    }

    /** Nothing is fetched before the first JWT, so an issuer that is down does not stop start-up. */
    static SigningKeys at(URI address, Clock clock) {
        DefaultResourceRetriever retriever = new DefaultResourceRetriever(PATIENCE_MILLIS, PATIENCE_MILLIS, 1 << 20);
        return new SigningKeys(() -> retriever.retrieveResource(address.toURL()).getContent(), clock);
    }

    /** The keys that may have signed a JWT that names this key id, or none. */
    List<JWK> withId(@Nullable String id) {
        Read known = last;
        boolean usable = isYounger(known.time(), TRUSTED) && !known.withId(id).isEmpty();
        if (!usable) {
            reading.lock();
            readAndUnlock();
        } else if (!isYounger(known.time(), FRESH) && reading.tryLock()) {
            readAndUnlock();
        }
        known = last;
        if (!isYounger(known.time(), TRUSTED)) {
            throw new PintleException(
                    ErrorCode.SOURCE_UNAVAILABLE,
                    "The keys that JWTs are checked against cannot be read. The server's log has the cause.");
        }
        return known.withId(id);
    }

    private boolean isYounger(Instant time, Duration age) {
        return clock.instant().isBefore(time.plus(age));
    }

    private void readAndUnlock() {
        try {
            // Or invented key ids could make this server flood the issuer.
            if (!isYounger(tried, BETWEEN_READS)) {
                tried = clock.instant();
                read();
            }
        } catch (IOException e) {
            // Without a query, which may hold a secret.
            LOG.warning(() -> "The keys of Security.JWT cannot be read: "
                    + Messages.oneLine(e.toString().replaceAll("\\?\\S*", "")));
        } finally {
            reading.unlock();
        }
    }

    private void read() throws IOException {
        String text = source.text().replace("\uFEFF", "").strip();
        List<JWK> keys;
        try {
            keys = parse(text).stream().filter(SigningKeys::canSign).toList();
        } catch (ParseException | GeneralSecurityException | JOSEException | RuntimeException e) {
            throw new IOException("It must hold PEM public keys or certificates, a JWK or a JWK set.", e);
        }
        // A set that the issuer has emptied on purpose withdraws the earlier keys too.
        last = new Read(keys, clock.instant());
        if (keys.isEmpty()) {
            throw new IOException("It holds no public key for signatures: RSA of at least 2048 bits, or EC.");
        }
    }

    private static boolean canSign(JWK key) {
        return (key instanceof ECKey || (key instanceof RSAKey && key.size() >= 2048))
                && (key.getKeyUse() == null || KeyUse.SIGNATURE.equals(key.getKeyUse()));
    }

    private static List<JWK> parse(String text) throws ParseException, GeneralSecurityException, JOSEException {
        if (text.startsWith("{")) {
            return Json.parseRequest(text).has("keys") ? JWKSet.parse(text).getKeys() : List.of(JWK.parse(text));
        }
        List<JWK> keys = new ArrayList<>();
        Matcher block = PEM.matcher(text);
        while (block.find()) {
            byte[] bytes = Base64.getMimeDecoder().decode(block.group(2));
            var key = block.group(1).equals("CERTIFICATE")
                    ? CertificateFactory.getInstance("X.509")
                            .generateCertificate(new ByteArrayInputStream(bytes))
                            .getPublicKey()
                    : publicKey(new X509EncodedKeySpec(bytes));
            if (key instanceof RSAPublicKey rsa) {
                keys.add(new RSAKey.Builder(rsa).build());
            } else if (key instanceof ECPublicKey curved) {
                keys.add(new ECKey.Builder(Curve.forECParameterSpec(curved.getParams()), curved).build());
            }
        }
        if (keys.isEmpty()) {
            throw new ParseException("No key", 0);
        }
        return keys;
    }

    private static java.security.PublicKey publicKey(X509EncodedKeySpec encoded) throws GeneralSecurityException {
        try {
            return KeyFactory.getInstance("RSA").generatePublic(encoded);
        } catch (InvalidKeySpecException e) {
            return KeyFactory.getInstance("EC").generatePublic(encoded);
        }
    }
}
