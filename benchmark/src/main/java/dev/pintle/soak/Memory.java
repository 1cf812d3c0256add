package dev.pintle.soak;

import dev.pintle.benchmark.Server;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Samples the server's memory, in megabytes, and judges whether it is level. */
final class Memory {
    private static final double GROWTH = 1.1;
    private static final Pattern TOTAL = Pattern.compile("(?m)^Total\\s+\\d+\\s+(\\d+)");

    private final List<Double> heap = new ArrayList<>();
    private final List<Double> resident = new ArrayList<>();

    /** Returns the figures as text. */
    String sample(Server server) throws IOException {
        resident.add(server.gigabytes("VmRSS") * 1000);
        // The histogram follows a full collection and counts in the same pause, so no new garbage is in it.
        String tool = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
        Process jcmd = new ProcessBuilder(tool, Long.toString(server.pid()), "GC.class_histogram")
                .redirectErrorStream(true)
                .start();
        String histogram = new String(jcmd.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher total = TOTAL.matcher(histogram);
        if (!total.find()) {
            throw new IOException("jcmd did not measure the heap: " + histogram);
        }
        heap.add(Long.parseLong(total.group(1)) / 1e6);
        return String.format(
                Locale.ROOT,
                "heap %.0f MB, resident %.0f MB",
                heap.get(heap.size() - 1),
                resident.get(resident.size() - 1));
    }

    /** Prints both verdicts. The first third of the run is left for caches to fill. */
    boolean isLevel() {
        boolean heapLevel = isLevel("Heap after collection", heap);
        return isLevel("Resident", resident) && heapLevel;
    }

    private static boolean isLevel(String name, List<Double> samples) {
        int third = samples.size() / 3;
        double middle = median(samples.subList(third, 2 * third));
        double last = median(samples.subList(2 * third, samples.size()));
        boolean level = last <= middle * GROWTH;
        String verdict = Double.isNaN(last) ? "not measured on this system" : level ? "level" : "GROWING";
        System.out.printf(
                Locale.ROOT, "%s: %.0f MB in the middle third, %.0f MB in the last: %s%n", name, middle, last, verdict);
        return level || Double.isNaN(last);
    }

    private static double median(List<Double> samples) {
        List<Double> sorted = samples.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
