package dev.pintle.index.lifecycle;

import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32C;

/**
 * Vouches for one stored copy of an index. A data file without a sound manifest is litter.
 *
 * @param generation greater for a later load
 * @param settings the fingerprint of the definition
 * @param parser the fingerprint of the code that read the source
 * @param files the fingerprint of the source's files, taken before they were read
 * @param checksum of the data file
 * @param history the load that made the copy, then earlier ones
 */
record Manifest(
        long generation,
        String index,
        String settings,
        String parser,
        String files,
        String checksum,
        List<LoadReport> history) {
    private static final int FORMAT = 1;

    /** Writes it whole or not at all, and returns when it is on the disk. */
    void write(Path file) throws IOException {
        Map<String, Object> content = new LinkedHashMap<>();
        content.put("generation", generation);
        content.put("index", index);
        content.put("settings", settings);
        content.put("parser", parser);
        content.put("files", files);
        content.put("checksum", checksum);
        content.put("history", history.stream().map(LoadReport::toJson).toList());
        // The checksum is of the text that the content has once it is read back.
        JsonNode parsed = Json.parseRequest(Json.text(content));
        String text = "{\"format\":" + FORMAT + ",\"checksum\":\"" + crc(parsed) + "\",\"content\":" + parsed + "}\n";
        Path draft = file.resolveSibling(file.getFileName() + ".part");
        try {
            Files.writeString(draft, text);
            Disk.publish(draft, file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** @throws IOException if it is damaged, or of another format */
    static Manifest read(Path file) throws IOException {
        try {
            JsonNode root = Json.parseSettings("it", Files.readAllBytes(file));
            if (root.get("format").integer(0, Long.MAX_VALUE) != FORMAT) {
                throw new IOException(
                        "it has the format " + root.get("format") + ", and this release reads " + FORMAT + ".");
            }
            JsonNode content = root.get("content");
            if (!crc(content).equals(root.get("checksum").text())) {
                throw new IOException("its checksum is wrong.");
            }
            return new Manifest(
                    content.get("generation").integer(0, Long.MAX_VALUE),
                    content.get("index").text(),
                    content.get("settings").text(),
                    content.get("parser").text(),
                    content.get("files").text(),
                    content.get("checksum").text(),
                    content.get("history").items().stream()
                            .map(LoadReport::fromJson)
                            .toList());
        } catch (PintleException | IllegalArgumentException | DateTimeException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private static String crc(JsonNode content) {
        CRC32C crc = new CRC32C();
        crc.update(content.toString().getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(crc.getValue());
    }
}
