package dev.pintle.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Runs the parts that are named, or all but {@code scale}. docs/speed.md describes them. */
public final class Benchmark {
    private static final List<String> PARTS =
            List.of("load", "queries", "roles", "clients", "skewed", "reuse", "scale");

    private Benchmark() {}

    public static void main(String[] arguments) throws Exception {
        boolean sized = arguments.length >= 2 && arguments[0].equals("--rows");
        long rows = sized ? Long.parseLong(arguments[1]) : 10_000_000;
        List<String> named = List.of(arguments).subList(sized ? 2 : 0, arguments.length);
        if (!PARTS.containsAll(named)) {
            System.err.println("Usage: benchmark/run [--rows N] [PART...], where the parts are " + PARTS);
            System.exit(2);
        }
        List<String> parts = named.isEmpty() ? PARTS.subList(0, PARTS.size() - 1) : named;
        Path work = Files.createDirectories(Path.of("benchmark/target/work").toAbsolutePath());
        System.out.printf(
                Locale.ROOT,
                "%,d rows, %d processors, Java %s. Median milliseconds: Pintle, then what it is compared with.%n",
                rows,
                Runtime.getRuntime().availableProcessors(),
                Runtime.version());
        if (!Collections.disjoint(parts, List.of("load", "queries", "roles", "clients", "reuse"))) {
            uniform(parts, work, rows);
        }
        if (parts.contains("skewed")) {
            Path csv = DataSet.SKEWED.csv(work, rows);
            try (Baseline baseline = new Baseline();
                    Server server = Setup.start(work.resolve("skewed"), List.of(source(DataSet.SKEWED, csv)), false)) {
                server.reload(DataSet.SKEWED.label());
                baseline.load(DataSet.SKEWED, csv);
                new Trials(server, baseline).queries(DataSet.SKEWED, rows);
                printMemory("skewed", server);
            }
        }
        if (parts.contains("scale")) {
            Scale.measure(work, rows);
        }
    }

    private static void uniform(List<String> parts, Path work, long rows) throws Exception {
        Path csv = DataSet.UNIFORM.csv(work, rows);
        Path home = work.resolve("uniform");
        List<Map<String, Object>> file = List.of(source(DataSet.UNIFORM, csv));
        try (Baseline baseline = new Baseline()) {
            baseline.load(DataSet.UNIFORM, csv);
            if (!Collections.disjoint(parts, List.of("load", "queries", "roles", "clients"))) {
                try (Server server =
                        Setup.start(home, parts.contains("load") ? List.of(file.get(0), plugin(rows)) : file, false)) {
                    Trials trials = new Trials(server, baseline);
                    if (parts.contains("load")) {
                        trials.loads(csv);
                    }
                    if (parts.contains("queries")) {
                        trials.queries(DataSet.UNIFORM, rows);
                    }
                    if (parts.contains("roles")) {
                        trials.roles();
                    }
                    if (parts.contains("clients")) {
                        trials.clients();
                    }
                    printMemory("reuse off", server);
                }
            }
            if (parts.contains("reuse")) {
                try (Server server = Setup.start(home, file, true)) {
                    Trials trials = new Trials(server, baseline);
                    trials.exploration();
                    trials.repeated();
                    printMemory("reuse on", server);
                }
            }
        }
    }

    private static Map<String, Object> source(DataSet data, Path csv) {
        Map<String, Object> mapping = new LinkedHashMap<>();
        data.columns()
                .forEach(column -> mapping.put(
                        column, column.equals("day") ? Map.of("type", "year/quarter/month/day") : Map.of()));
        return Map.of(
                "Type", "csv", "Indexes", Map.of(data.label(), Map.of("Path", csv.toString(), "Mapping", mapping)));
    }

    static Map<String, Object> plugin(long rows) {
        return Map.of("Type", "generated", "Indexes", Map.of("plugin", Map.of("Rows", rows)));
    }

    static void printMemory(String what, Server server) throws IOException {
        System.out.printf(
                Locale.ROOT, "| Peak resident memory with a 1 GB heap, %s: %.2f GB%n", what, server.gigabytes("VmHWM"));
    }
}
