package dev.pintle.index.lifecycle;

import dev.pintle.config.IndexDefinition;
import dev.pintle.crypto.Digests;
import dev.pintle.index.Table;
import dev.pintle.index.embedded.EmbeddedTable;
import dev.pintle.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Keyed hashes of settings, files and rows. Without the secret, none helps to guess a password or a value. */
final class Fingerprints {
    private static final int BYTES = 16;

    private final byte[] key;

    Fingerprints(byte[] secret) {
        key = secret.clone();
    }

    /** Covers all in a definition that bears on its rows, which when it is reloaded does not. */
    String settings(IndexDefinition definition) {
        Map<String, String> settings = new TreeMap<>();
        definition.settings().forEach((name, value) -> settings.put(name.toLowerCase(Locale.ROOT), value));
        settings.keySet().removeAll(Set.of("refreshtime", "watch"));
        return hash(List.of("settings", definition.name(), definition.type(), settings));
    }

    /** The same on every node that has loaded the same rows. */
    String version(IndexDefinition definition, Table table) {
        List<List<Object>> columns = table.columns().stream()
                .map(column -> List.<Object>of(
                        column.name(),
                        column.type(),
                        column.caption().orElse(""),
                        column.folder().orElse(""),
                        column.hierarchy().orElse(""),
                        column.parent().orElse(""),
                        column.dateLevels(),
                        column.hidden()))
                .toList();
        String rows = table instanceof EmbeddedTable embedded ? embedded.digest() : "live";
        return hash(List.of("version", settings(definition), columns, rows));
    }

    /** Changes whenever one of the files is written, replaced, removed or added. It reads no content. */
    String files(List<Path> files) {
        return hash(List.of("files", files.stream().map(Fingerprints::describe).toList()));
    }

    private static List<String> describe(Path file) {
        try {
            BasicFileAttributes basic = Files.readAttributes(file, BasicFileAttributes.class);
            // Copying tools restore the time of modification, but nothing can set this one.
            Object changed = file.getFileSystem().supportedFileAttributeViews().contains("unix")
                    ? Files.getAttribute(file, "unix:ctime")
                    : basic.creationTime();
            return List.of(file.toRealPath().toString(), basic.size() + " " + basic.lastModifiedTime() + " " + changed);
        } catch (IOException e) {
            return List.of(file.toString(), "missing");
        }
    }

    private String hash(List<Object> parts) {
        return HexFormat.of().formatHex(Digests.hmac(key, Json.text(parts)), 0, BYTES);
    }
}
