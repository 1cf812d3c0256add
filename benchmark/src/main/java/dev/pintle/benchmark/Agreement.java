package dev.pintle.benchmark;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Stops the run if the two sides answer differently. */
final class Agreement {
    /** Means are doubles, whose last digits depend on how they were divided. */
    private static final double TOLERANCE = 1e-12;

    private Agreement() {}

    static void check(Request request, byte[] answer, List<List<@Nullable Object>> plain) {
        List<List<@Nullable Object>> ours = ordered(request, request.rows(Server.parse(answer)));
        List<List<@Nullable Object>> theirs = ordered(request, plain);
        if (ours.size() != theirs.size()) {
            throw new IllegalStateException(
                    "Pintle has " + ours.size() + " rows and DuckDB " + theirs.size() + " for " + request);
        }
        for (int row = 0; row < ours.size(); row++) {
            for (int column = 0; column < theirs.get(row).size(); column++) {
                if (!same(ours.get(row).get(column), theirs.get(row).get(column))) {
                    throw new IllegalStateException(
                            "Pintle has " + ours.get(row) + " and DuckDB " + theirs.get(row) + " for " + request);
                }
            }
        }
    }

    private static List<List<@Nullable Object>> ordered(Request request, List<List<@Nullable Object>> rows) {
        // A row begins with its keys, so its text sorts by them.
        return request.isOrdered()
                ? rows
                : rows.stream().sorted(Comparator.comparing(Object::toString)).toList();
    }

    private static boolean same(@Nullable Object ours, @Nullable Object theirs) {
        if (ours instanceof Number left && theirs instanceof Number right) {
            return right instanceof Double mean
                    ? Math.abs(left.doubleValue() - mean) <= TOLERANCE * Math.abs(mean)
                    : new BigDecimal(left.toString()).compareTo(new BigDecimal(right.toString())) == 0;
        }
        return Objects.equals(ours, theirs);
    }
}
