package dev.pintle.benchmark;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares Pintle with itself at ten times the rows. They come from the plug-in, so that no huge file is needed. */
final class Scale {
    private static final String INDEX = "plugin";

    private Scale() {}

    static void measure(Path home, long rows) throws Exception {
        List<Double> small = times(home, rows);
        List<Double> large = times(home, rows * 10);
        for (int i = 0; i < small.size(); i++) {
            Trials.print(
                    (i == 0 ? "Loading" : "Q" + i) + " at ten times the rows",
                    large.get(i),
                    small.get(i),
                    large.get(i) / small.get(i),
                    "times as long");
        }
    }

    private static List<Double> times(Path home, long rows) throws Exception {
        try (Server server = Setup.start(home.resolve("scale-" + rows), List.of(Benchmark.plugin(rows)), false)) {
            // The first load may be joined by its successor's, so the timed one starts after it has ended.
            server.reload(INDEX);
            Timings load = new Timings();
            load.time(() -> server.reload(INDEX));
            List<Double> times = new ArrayList<>(List.of(load.median()));
            for (Request request : Workload.QUERIES) {
                Timings timings = new Timings();
                for (int run = 0; run < 21; run++) {
                    timings.time(() -> server.ask(request, INDEX, Setup.ADMIN));
                }
                times.add(timings.median());
            }
            Agreement.check(Workload.SMALL, server.ask(Workload.SMALL, INDEX, Setup.ADMIN), sumsByCategory(rows));
            Benchmark.printMemory(rows + " rows", server);
            return times;
        }
    }

    private static List<List<@Nullable Object>> sumsByCategory(long rows) {
        Map<Object, BigDecimal> sums = new HashMap<>();
        Stream.generate(DataSet.UNIFORM.rows())
                .limit(rows)
                .forEach(row -> sums.merge(
                        Objects.requireNonNull(row[1]), (BigDecimal) Objects.requireNonNull(row[5]), BigDecimal::add));
        List<List<@Nullable Object>> answer = new ArrayList<>();
        sums.forEach((category, sum) -> answer.add(Arrays.asList(0, category, sum)));
        answer.add(Arrays.asList(1, null, sums.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add)));
        return answer;
    }
}
