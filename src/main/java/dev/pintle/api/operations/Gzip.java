package dev.pintle.api.operations;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** Compresses at the fastest level, and can end in a way that no reader accepts. */
final class Gzip extends GZIPOutputStream {
    private static final Logger LOG = Logger.getLogger(Gzip.class.getName());
    private static final Pattern REFUSED = Pattern.compile("\\s*[qQ]\\s*=\\s*0(\\.0*)?\\s*");

    /** The start of a last block of the type that RFC 1951 reserves as an error. */
    private static final byte[] BAD_BLOCK = {7, 0, 0, 0, 0, 0, 0, 0};

    Gzip(OutputStream client) throws IOException {
        super(client, 16_384, true);
        def.setLevel(Deflater.BEST_SPEED);
        // Commits the headers, or an error could take this answer's place under its Content-Encoding.
        client.flush();
    }

    /** Whether this Accept-Encoding allows gzip. */
    static boolean isAccepted(@Nullable String header) {
        boolean any = false;
        for (String choice : Objects.requireNonNullElse(header, "").split(",", -1)) {
            String[] parts = choice.split(";", 2);
            boolean wanted = parts.length == 1 || !REFUSED.matcher(parts[1]).matches();
            if (parts[0].strip().equalsIgnoreCase("gzip")) {
                return wanted;
            }
            any |= wanted && parts[0].strip().equals("*");
        }
        return any;
    }

    /** Frees the compressor. An unfinished stream is spoilt first, since browsers and curl forgive a missing trailer. */
    void release() {
        try {
            if (!def.finished()) {
                flush();
                out.write(BAD_BLOCK);
                out.flush();
            }
        } catch (IOException e) {
            LOG.log(Level.FINE, "The client has gone", e);
        } finally {
            def.end();
        }
    }
}
