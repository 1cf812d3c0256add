package dev.pintle.index.lifecycle;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a second server out of a store. The system frees it when the process ends, however it ends. */
public final class StoreLock implements AutoCloseable {
    // Closing any channel of a file frees the process's lock on it, so a held file must not even be opened again.
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path file;
    private final FileChannel channel;

    private StoreLock(Path file, FileChannel channel) {
        this.file = file;
        this.channel = channel;
    }

    /** @throws PintleException with BAD_CONFIGURATION if the store is in use, or cannot be written */
    public static StoreLock take(Path store) {
        try {
            Path file = Disk.folder(store).toRealPath().resolve("lock");
            if (!HELD.add(file)) {
                throw inUse(store);
            }
            try {
                return lock(store, file);
            } catch (IOException | RuntimeException e) {
                HELD.remove(file);
                throw e;
            }
        } catch (IOException e) {
            throw new PintleException(
                    ErrorCode.BAD_CONFIGURATION,
                    "Pintle cannot write to " + store + " (" + e
                            + "). Make it a folder that the server's user may write.",
                    e);
        }
    }

    private static StoreLock lock(Path store, Path file) throws IOException {
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        boolean locked = false;
        try {
            locked = channel.tryLock() != null;
        } catch (OverlappingFileLockException e) {
            throw inUse(store);
        } finally {
            if (!locked) {
                channel.close();
            }
        }
        if (!locked) {
            throw inUse(store);
        }
        return new StoreLock(file, channel);
    }

    private static PintleException inUse(Path store) {
        return new PintleException(
                ErrorCode.BAD_CONFIGURATION,
                "Another Pintle server is using " + store + ". Stop it, or give each server a home of its own.");
    }

    @Override
    public synchronized void close() {
        if (channel.isOpen()) {
            try {
                channel.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                HELD.remove(file);
            }
        }
    }
}
