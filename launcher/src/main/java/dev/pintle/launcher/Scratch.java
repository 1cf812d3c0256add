package dev.pintle.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** The private folder of one run: Payara's unpacked files, and the home of files that are served without one. */
final class Scratch {
    private static final String PREFIX = "pintle-run-";
    private static final String LOCK = "lock";

    private final Path folder;
    private final FileChannel lock;

    /** Also removes the folders of this user's earlier runs that were killed. */
    Scratch(Path parent) throws IOException {
        folder = Files.createTempDirectory(parent, PREFIX);
        lock = FileChannel.open(folder.resolve(LOCK), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        lock.lock();
        // Only now, so that an empty file tells others that the lock is about to be taken.
        lock.write(ByteBuffer.allocate(1));
        try (DirectoryStream<Path> others = Files.newDirectoryStream(parent, PREFIX + "*")) {
            for (Path other : others) {
                if (!other.equals(folder) && isAbandoned(other)) {
                    delete(other.toFile());
                }
            }
        }
    }

    Path folder() {
        return folder;
    }

    Path subfolder(String name) throws IOException {
        return Files.createDirectories(folder.resolve(name));
    }

    void delete() throws IOException {
        lock.close();
        delete(folder.toFile());
    }

    private boolean isAbandoned(Path other) {
        try {
            if (!Files.getOwner(other, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(folder))) {
                return false;
            }
            try (FileChannel theirs = FileChannel.open(other.resolve(LOCK), StandardOpenOption.WRITE)) {
                return theirs.size() > 0 && theirs.tryLock() != null;
            }
        } catch (IOException e) {
            return false;
        }
    }

    /** Follows no link, and passes over what has vanished or cannot be deleted. */
    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            for (File child : children) {
                delete(child);
            }
        }
        file.delete();
    }
}
