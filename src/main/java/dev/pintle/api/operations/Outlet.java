package dev.pintle.api.operations;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.MultivaluedMap;
import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Carries one answer's body, compressed if it is large, and so that a part of it never passes for the whole.
 *
 * <p>No standard API breaks a connection: after a failure, a container may end the answer as if all were well. So a
 * compressed body is spoilt. A part of JSON or of a workbook cannot be read anyway. Plain CSV could be, so it is
 * gathered in a file and sent only when it is complete.
 */
final class Outlet extends OutputStream {
    /** Up to this size, a body is sent as it is, in one piece. */
    static final int SMALL = 8192;

    private final OutputStream client;
    private final MultivaluedMap<String, Object> headers;
    private final @Nullable MediaType type;
    private final @Nullable String acceptedEncodings;
    private final Path folder;
    private final ByteArrayOutputStream beginning = new ByteArrayOutputStream(0);

    private @Nullable OutputStream target;
    private @Nullable FileChannel file;
    private boolean sent;

    /** @param folder where a body may be gathered */
    Outlet(
            OutputStream client,
            MultivaluedMap<String, Object> headers,
            @Nullable MediaType type,
            @Nullable String acceptedEncodings,
            Path folder) {
        this.client = client;
        this.headers = headers;
        this.type = type;
        this.acceptedEncodings = acceptedEncodings;
        this.folder = folder;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (target == null) {
            if (length <= SMALL - beginning.size()) {
                beginning.write(bytes, offset, length);
                return;
            }
            target = open();
            beginning.writeTo(target);
        }
        target.write(bytes, offset, length);
    }

    private OutputStream open() throws IOException {
        boolean text = type != null && type.getType().equals("text");
        if (text || MediaType.APPLICATION_JSON_TYPE.isCompatible(type)) {
            headers.add(HttpHeaders.VARY, HttpHeaders.ACCEPT_ENCODING);
            if (Gzip.isAccepted(acceptedEncodings)) {
                headers.putSingle(HttpHeaders.CONTENT_ENCODING, "gzip");
                headers.remove(HttpHeaders.CONTENT_LENGTH);
                sent = true;
                return new Gzip(client);
            }
        }
        if (!text) {
            sent = true;
            return client;
        }
        try {
            file = FileChannel.open(
                    folder.resolve("answer-" + UUID.randomUUID()),
                    StandardOpenOption.CREATE_NEW,
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
        } catch (IOException e) {
            throw noRoom(e);
        }
        OutputStream disk = Channels.newOutputStream(file);
        return new FilterOutputStream(disk) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
                try {
                    disk.write(bytes, offset, length);
                } catch (IOException e) {
                    throw noRoom(e);
                }
            }
        };
    }

    private static PintleException noRoom(IOException cause) {
        return new PintleException(
                ErrorCode.OVERLOADED,
                "The server's store has no room for this answer. Send Accept-Encoding: gzip, which needs none.",
                cause);
    }

    /** Ends a body that is complete. */
    void finish() throws IOException {
        sent = true;
        if (target == null) {
            headers.putSingle(HttpHeaders.CONTENT_LENGTH, beginning.size());
            beginning.writeTo(client);
        } else if (target instanceof Gzip gzip) {
            gzip.finish();
        } else if (file != null) {
            headers.putSingle(HttpHeaders.CONTENT_LENGTH, file.size());
            Channels.newInputStream(file.position(0)).transferTo(client);
        }
    }

    /** Whether the client may have had a part of the body. */
    boolean hasSent() {
        return sent;
    }

    /** Frees what the body held, and spoils it unless it was finished. */
    void release() throws IOException {
        if (target instanceof Gzip gzip) {
            gzip.release();
        } else if (file != null) {
            file.close();
        }
    }
}
