package dev.pintle.catalog;

import dev.pintle.crypto.Digests;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.SecureRandom;
import java.util.HexFormat;

/** The catalog's random secret, from which one key for each purpose is derived. Its stored form is "1:" and hex. */
final class Secret {
    private final byte[] key;

    private Secret(String stored, Object place) {
        if (!stored.matches("1:[0-9a-f]{64}")) {
            throw new PintleException(
                    ErrorCode.BAD_CONFIGURATION,
                    "The secret in " + place + " is damaged. Delete it, and a new one is made.");
        }
        key = HexFormat.of().parseHex(stored.substring(2));
    }

    /** That of a shared catalog. The first node makes it. */
    static Secret in(Database database) {
        return database.transaction(manager -> {
            StateRow state = Database.lock(manager);
            if (state.secret == null) {
                state.secret = fresh();
            }
            return new Secret(state.secret, "the table pintle_state");
        });
    }

    /** That of an embedded catalog. It lies beside the database, which need not be opened for it. */
    static Secret in(Path folder) throws IOException {
        Path file = folder.resolve("secret");
        if (Files.notExists(file)) {
            Files.createDirectories(folder);
            if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.setPosixFilePermissions(folder, PosixFilePermissions.fromString("rwx------"));
            }
            Path draft = Files.createTempFile(folder, "secret", ".new");
            Files.writeString(draft, fresh(), StandardOpenOption.WRITE, StandardOpenOption.SYNC);
            Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
        }
        return new Secret(Files.readString(file, StandardCharsets.ISO_8859_1).strip(), file);
    }

    byte[] derive(String purpose) {
        return Digests.hmac(key, purpose);
    }

    private static String fresh() {
        byte[] bytes = new byte[32];
        new SecureRandom().nextBytes(bytes);
        return "1:" + HexFormat.of().formatHex(bytes);
    }
}
