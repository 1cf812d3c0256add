package dev.pintle.benchmark;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;

/** The times of one thing, in milliseconds. */
final class Timings {
    private final List<Double> times = new ArrayList<>();

    <T> T time(Callable<T> work) throws Exception {
        long start = System.nanoTime();
        T result = work.call();
        times.add((System.nanoTime() - start) / 1e6);
        return result;
    }

    double median() {
        List<Double> sorted = times.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }
}
