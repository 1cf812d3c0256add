package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** One file or download, which can be read more than once. */
final class Source {
    private static final int BUFFER = 1 << 16;

    /** What messages call it, in quotes. */
    final String name;

    private final String fileName;
    private final long size;
    private final @Nullable Path file;
    private final @Nullable FileChannel download;
    private long position;

    Source(String name, long size, @Nullable Path file, @Nullable FileChannel download) {
        this.name = '"' + Messages.oneLine(name) + '"';
        this.fileName = name;
        this.size = size;
        this.file = file;
        this.download = download;
    }

    /** A name's ending in lower case, without the dot and without {@code .gz}. */
    static String ending(String fileName) {
        String name = fileName.toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return name.indexOf('.') < 0 ? "" : name.substring(name.lastIndexOf('.') + 1);
    }

    String ending() {
        return ending(fileName);
    }

    long size() {
        return size;
    }

    /** The stored bytes that the latest stream has read. */
    long position() {
        return position;
    }

    /** The content, unpacked if it is gzip. The stream supports marks. */
    InputStream open() throws IOException {
        position = 0;
        InputStream stored = new BufferedInputStream(new Stored(channel()), BUFFER);
        try {
            return isGzip(peek(stored, 2)) ? new BufferedInputStream(new Unpacked(stored), BUFFER) : stored;
        } catch (IOException e) {
            stored.close();
            throw e instanceof EOFException || e instanceof ZipException ? damaged(e) : e;
        }
    }

    /** The file that holds the content as it is, or null if it is packed or was fetched. */
    @Nullable
    Path plainFile() throws IOException {
        try (InputStream input = new Stored(channel())) {
            return isGzip(input.readNBytes(2)) ? null : file;
        }
    }

    private FileChannel channel() throws IOException {
        try {
            return file == null ? Objects.requireNonNull(download) : FileChannel.open(file);
        } catch (AccessDeniedException e) {
            throw new IOException(name + " cannot be read. Give the server's user the right to read it.", e);
        }
    }

    private static boolean isGzip(byte[] head) {
        return head.length == 2 && head[0] == 0x1f && head[1] == (byte) 0x8b;
    }

    static byte[] peek(InputStream input, int count) throws IOException {
        input.mark(count);
        byte[] head = input.readNBytes(count);
        input.reset();
        return head;
    }

    private IOException damaged(IOException cause) {
        return new IOException(name + " is a gzip file that is damaged or cut short. Fetch it again.", cause);
    }

    private final class Unpacked extends GZIPInputStream {
        Unpacked(InputStream stored) throws IOException {
            super(stored, BUFFER);
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            try {
                return super.read(bytes, offset, length);
            } catch (EOFException | ZipException e) {
                throw damaged(e);
            }
        }
    }

    private final class Stored extends InputStream {
        private final FileChannel channel;
        private long at;

        Stored(FileChannel channel) {
            this.channel = channel;
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
        }

        @Override
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = channel.read(ByteBuffer.wrap(bytes, offset, length), at);
            at += Math.max(0, count);
            position = at;
            return count;
        }

        // GZIPInputStream looks for a further member only if this is positive, and would overlook one that is cut
        // short.
        @Override
        public int available() {
            return 1;
        }

        @Override
        public void close() throws IOException {
            if (file != null) {
                channel.close();
            }
        }
    }
}
