package dev.pintle.launcher;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** The private folder of one run: Payara's unpacked files, and the home of files that are served without one. */
record Scratch(Path folder) {
    static Scratch create() throws IOException {
        return new Scratch(Files.createTempDirectory("pintle-"));
    }

    Path subfolder(String name) throws IOException {
        return Files.createDirectories(folder.resolve(name));
    }

    void delete() {
        List<File> files = contents();
        Collections.reverse(files);
        files.forEach(File::delete);
    }

    void deleteOnExit() {
        contents().forEach(File::deleteOnExit);
    }

    /** Each folder comes before what it holds. Files may vanish meanwhile, and links are not followed. */
    private List<File> contents() {
        List<File> found = new ArrayList<>(List.of(folder.toFile()));
        for (int i = 0; i < found.size(); i++) {
            File[] children = Files.isSymbolicLink(found.get(i).toPath())
                    ? null
                    : found.get(i).listFiles();
            if (children != null) {
                Collections.addAll(found, children);
            }
        }
        return found;
    }
}
