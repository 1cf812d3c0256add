package dev.pintle.launcher;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A file from the command line, as an index. */
record FileIndex(String name, String type, Path path) {
    private static final int LONGEST_NAME = 190;

    /** Names each index after its file, without the ending. A repeated name gets a number. */
    static List<FileIndex> of(List<Path> files) {
        Set<String> taken = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        List<FileIndex> indexes = new ArrayList<>();
        for (Path file : files) {
            String whole = file.getFileName().toString().replaceFirst("(?i)(?<=.)\\.gz$", "");
            int dot = whole.lastIndexOf('.');
            String stem = usable(dot > 0 ? whole.substring(0, dot) : whole);
            String name = stem;
            for (int number = 2; !taken.add(name); number++) {
                name = stem + "-" + number;
            }
            indexes.add(new FileIndex(name, typeOf(whole.substring(dot + 1)), file));
        }
        return indexes;
    }

    /** The indexes in the form of the configuration's {@code DataSources}. */
    static String dataSources(List<FileIndex> indexes) {
        return indexes.stream()
                .map(index -> "{\"Type\":%s,\"Indexes\":{%s:{\"Path\":%s}}}"
                        .formatted(quote(index.type), quote(index.name), quote(index.path.toString())))
                .collect(Collectors.joining(",", "[", "]"));
    }

    private static String typeOf(String ending) {
        return switch (ending.toLowerCase(Locale.ROOT)) {
            case "json", "jsonl", "ndjson" -> "json";
            case "xlsx", "xlsm", "xls" -> "xlsx";
            case "parquet", "pq" -> "parquet";
            default -> "csv";
        };
    }

    /** An index's name is one step of an address, and "*" stands for all indexes in a role. */
    private static String usable(String stem) {
        String name = stem.replaceAll("[\\\\\\p{Cc}]", "_");
        if (name.isBlank() || name.matches("\\*|\\.\\.?")) {
            return "data";
        }
        return name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME).replaceFirst("\\p{Cs}$", "") : name;
    }

    /** Pure ASCII, which passes through the environment whatever its encoding. */
    private static String quote(String text) {
        return text.chars()
                .mapToObj(unit -> unit < ' ' || unit > '~' || unit == '"' || unit == '\\'
                        ? "\\u%04x".formatted(unit)
                        : Character.toString(unit))
                .collect(Collectors.joining("", "\"", "\""));
    }
}
