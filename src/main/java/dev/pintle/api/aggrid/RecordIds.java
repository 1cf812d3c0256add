package dev.pintle.api.aggrid;

import dev.pintle.crypto.Digests;
import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.Values;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.Base64;
import java.util.Objects;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** Ids of records, for one request. */
sealed interface RecordIds {
    /** None for a live index with no key that this caller sees: its rows have nothing that lasts. */
    static Optional<RecordIds> of(IndexView view, byte[] secret) {
        Optional<RecordIds> keyed = view.schema().key().map(Keyed::new);
        return keyed.or(() -> view.hasRowNumbers() ? Optional.of(new Numbered(view, secret)) : Optional.empty());
    }

    /** What tells one record from another. */
    Expression identity();

    String id(@Nullable Object identity);

    /** The way back from {@link #id}. */
    Object identity(JsonNode id);

    private static String body(JsonNode id, String prefix) {
        String text = id.text();
        if (text.startsWith(prefix)) {
            return text.substring(prefix.length());
        }
        throw text.startsWith(Keyed.PREFIX) || text.startsWith(Numbered.PREFIX) ? stale(id) : malformed(id);
    }

    private static PintleException stale(JsonNode id) {
        return id.error(
                ErrorCode.STALE_VERSION,
                "is not from this version of the index. Load the rows again and select anew, or give the index a "
                        + "KeyField, whose ids outlast a reload.");
    }

    private static PintleException malformed(JsonNode id) {
        return id.error("is not the id of a row. Use the rows' \"" + GridRow.ID + "\" in getRowId.");
    }

    /** By the key field, which the caller sees anyway. */
    record Keyed(Field key) implements RecordIds {
        private static final String PREFIX = "k:";

        @Override
        public Expression identity() {
            return key.value();
        }

        @Override
        public String id(@Nullable Object identity) {
            return PREFIX + Values.text(identity);
        }

        @Override
        public Object identity(JsonNode id) {
            Object value = Column.of(key).member(body(id, PREFIX));
            if (value == null) {
                throw malformed(id);
            }
            return value;
        }
    }

    /**
     * By the place in the source, which counts hidden rows and so is enciphered. One AES block holds the place and 64
     * bits that name the index and its version; any other block deciphers to other bits, and is refused.
     */
    final class Numbered implements RecordIds {
        private static final String PREFIX = "r:";
        private static final int BLOCK = 16;

        private final Cipher forward;
        private final Cipher backward;
        private final long version;

        private Numbered(IndexView view, byte[] secret) {
            try {
                forward = cipher(Cipher.ENCRYPT_MODE, secret);
                backward = cipher(Cipher.DECRYPT_MODE, secret);
            } catch (GeneralSecurityException e) {
                throw new IllegalStateException(e);
            }
            version = ByteBuffer.wrap(Digests.sha256(view.version() + "/" + view.name()))
                    .getLong();
        }

        @Override
        public Expression identity() {
            return new Expression.RowNumber();
        }

        @Override
        public String id(@Nullable Object identity) {
            ByteBuffer block =
                    ByteBuffer.allocate(BLOCK).putLong(version).putLong((Long) Objects.requireNonNull(identity));
            return PREFIX + Base64.getUrlEncoder().withoutPadding().encodeToString(forward.update(block.array()));
        }

        @Override
        public Object identity(JsonNode id) {
            String text = body(id, PREFIX);
            if (!text.matches("[\\w-]{22}")) {
                throw malformed(id);
            }
            ByteBuffer block =
                    ByteBuffer.wrap(backward.update(Base64.getUrlDecoder().decode(text)));
            if (block.getLong() != version) {
                throw stale(id);
            }
            return block.getLong();
        }

        // Every message is exactly one block, and the same row must always get the same id.
        private static Cipher cipher(int mode, byte[] secret) throws GeneralSecurityException {
            Cipher cipher = Cipher.getInstance("AES/ECB/NoPadding");
            cipher.init(mode, new SecretKeySpec(secret, "AES"));
            return cipher;
        }
    }
}
