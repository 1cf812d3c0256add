package dev.pintle.index.lifecycle;

import dev.pintle.config.Configuration;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.parser.file.FileParsers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;

/** The uploaded files under {@code store/uploads}, which several nodes may share. A file there never changes. */
final class Uploads {
    static final String FOLDER = "uploads";

    private static final Logger LOG = Logger.getLogger(Uploads.class.getName());
    private static final Pattern ID = Pattern.compile("[0-9a-f]{32}-[\\w.-]*\\w");
    private static final Pattern PLACE = Pattern.compile("(?<=\")store[/\\\\]" + FOLDER + "[/\\\\][0-9a-f]{32}-");
    private static final String DRAFT = "part-";
    private static final int LONGEST_NAME = 100;
    private static final Duration UNUSED = Duration.ofDays(1);
    private static final Duration BROKEN_OFF = Duration.ofMinutes(10);

    private final Path home;
    private final Path folder;
    private final long mostBytes;

    Uploads(Configuration configuration, long mostBytes) {
        home = configuration.home();
        folder = configuration.store().resolve(FOLDER);
        this.mostBytes = mostBytes;
    }

    /**
     * Streams the body to the disk. After a failure nothing is left of it.
     *
     * @param announced the length that the request states, or -1
     */
    Upload receive(String name, long announced, InputStream body) {
        checkSize(announced);
        String plain = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1)
                .replaceAll("[^\\w.-]", "_")
                .replaceAll("\\.{2,}", ".");
        String id = UUID.randomUUID().toString().replace("-", "") + "-"
                + plain.substring(Math.max(0, plain.length() - LONGEST_NAME));
        if (!ID.matcher(id).matches()) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST, "Give the file's name with its ending, as in ?name=sales.csv.");
        }
        Path draft = folder.resolve(DRAFT + id);
        try {
            Disk.folder(folder);
            long bytes = copy(body, draft);
            if (bytes == 0) {
                throw new PintleException(
                        ErrorCode.BAD_REQUEST, "The upload is empty. Send the file's bytes as the body.");
            }
            Disk.publish(draft, folder.resolve(id));
            return new Upload(id, name, bytes, FileParsers.typeOf(plain).orElse(null));
        } catch (IOException e) {
            throw new PintleException(
                    ErrorCode.LOAD_FAILED,
                    "The upload broke off, or could not be stored: " + e.getMessage() + ". Check the disk of " + folder
                            + ", and send it again.");
        } finally {
            Disk.delete(draft);
        }
    }

    private long copy(InputStream body, Path draft) throws IOException {
        long bytes = 0;
        byte[] buffer = new byte[1 << 16];
        try (OutputStream output = Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW)) {
            for (int count = body.read(buffer); count >= 0; count = body.read(buffer)) {
                bytes += count;
                checkSize(bytes);
                output.write(buffer, 0, count);
            }
        }
        return bytes;
    }

    private void checkSize(long bytes) {
        if (bytes > mostBytes) {
            throw new PintleException(
                    ErrorCode.REQUEST_TOO_LARGE,
                    "The file is larger than Admin.UploadMegabytes, which is " + (mostBytes >> 20)
                            + ". Compress it with gzip, or raise the limit.");
        }
    }

    /** The file's {@code Path} setting. It is relative, so that it is the same on every node. */
    String pathOf(String id) {
        return home.relativize(file(id)).toString().replace('\\', '/');
    }

    /** @throws PintleException with NOT_FOUND */
    void require(String id) {
        if (!Files.isRegularFile(file(id))) {
            throw unknown(id);
        }
    }

    Path locate(String id) throws IOException {
        if (!Files.isRegularFile(file(id))) {
            throw new IOException(
                    "The uploaded file " + Messages.quote(id) + " is not in " + folder
                            + " on this node. Upload it again; with several nodes, first make that folder one that they share.");
        }
        return file(id);
    }

    void delete(String id) {
        Disk.delete(file(id));
    }

    /** Deletes what a crash broke off. Call it only while no node can be receiving a file. */
    void dropDrafts() {
        sweep(id -> true, Instant.MAX);
    }

    /** Deletes what was broken off by a crash, and what no index has come to use. */
    void sweep(Predicate<String> used, Instant now) {
        try {
            for (Path file : Files.isDirectory(folder) ? Disk.list(folder) : List.<Path>of()) {
                String name = String.valueOf(file.getFileName());
                Instant written = Files.getLastModifiedTime(file).toInstant();
                // A young draft may be one that another node is receiving.
                if (name.startsWith(DRAFT)
                        ? written.isBefore(now.minus(BROKEN_OFF))
                        : ID.matcher(name).matches() && written.isBefore(now.minus(UNUSED)) && !used.test(name)) {
                    Disk.delete(file);
                }
            }
        } catch (IOException e) {
            LOG.log(Level.FINE, "The uploads will be swept next time", e);
        }
    }

    private Path file(String id) {
        if (id.length() > 2 * LONGEST_NAME || !ID.matcher(id).matches()) {
            throw unknown(id);
        }
        return folder.resolve(id);
    }

    private static PintleException unknown(String id) {
        return new PintleException(
                ErrorCode.NOT_FOUND,
                "There is no upload " + Messages.quote(id)
                        + " on this node. Send the file to POST /api/admin/uploads, and use the id that it answers.");
    }

    /** A message in which uploaded files go by their own names, not by their places in the store. */
    static String withOwnNames(String message) {
        return PLACE.matcher(message).replaceAll("");
    }
}
