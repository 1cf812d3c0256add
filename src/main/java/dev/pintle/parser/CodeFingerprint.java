package dev.pintle.parser;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;

/** A checksum of the built-in parsers' code. After an upgrade that mends one, what it misread is loaded again. */
final class CodeFingerprint {
    // A WAR's classes cannot be listed in a portable way, but each class file names those that it uses.
    private static final Pattern USED_CLASS = Pattern.compile("dev/pintle/parser/[\\w/$]+");

    static final String VALUE = compute();

    private CodeFingerprint() {}

    private static String compute() {
        CRC32C checksum = new CRC32C();
        Deque<String> waiting = new ArrayDeque<>(List.of(Plugins.class.getName().replace('.', '/')));
        Set<String> seen = new HashSet<>(waiting);
        while (!waiting.isEmpty()) {
            try (InputStream file = Plugins.class.getResourceAsStream("/" + waiting.remove() + ".class")) {
                byte[] bytes = file == null ? new byte[0] : file.readAllBytes();
                checksum.update(bytes);
                USED_CLASS
                        .matcher(new String(bytes, StandardCharsets.ISO_8859_1))
                        .results()
                        .map(java.util.regex.MatchResult::group)
                        .filter(seen::add)
                        .forEach(waiting::add);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        return seen.size() + "-" + Long.toHexString(checksum.getValue());
    }
}
