package dev.pintle.benchmark;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The generated sales. Each has a fixed seed, so every run and every reader gets the same rows. */
enum DataSet {
    /** Every value drawn uniformly. */
    UNIFORM,
    /** A few members have most of the rows, some cells are blank, and a note is nearly unique. */
    SKEWED;

    private static final String[] COUNTRIES = names("Country", 50, "%02d");
    private static final String[] CATEGORIES = names("Category", 20, "%02d");
    private static final String[] PRODUCTS = names("Product number", 1000, "%04d");
    private static final String[] CUSTOMERS = names("Customer", 200_000, "%06d");
    private static final LocalDate[] DAYS =
            LocalDate.of(2021, 1, 1).datesUntil(LocalDate.of(2025, 1, 1)).toArray(LocalDate[]::new);

    private static String[] names(String stem, int count, String format) {
        return IntStream.range(0, count)
                .mapToObj(each -> stem + " " + String.format(Locale.ROOT, format, each))
                .toArray(String[]::new);
    }

    static List<String> countries(int... numbers) {
        return IntStream.of(numbers).mapToObj(each -> COUNTRIES[each]).toList();
    }

    /** The name of its index, table and file. */
    String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    List<String> columns() {
        List<String> all = List.of("country", "category", "product", "customer", "day", "price", "qty", "note");
        return this == SKEWED ? all : all.subList(0, 7);
    }

    Supplier<@Nullable Object[]> rows() {
        SplittableRandom random = new SplittableRandom(ordinal() + 1);
        return () -> {
            @Nullable
            Object[] row = {
                pick(COUNTRIES, random),
                pick(CATEGORIES, random),
                pick(PRODUCTS, random),
                pick(CUSTOMERS, random),
                pick(DAYS, random),
                BigDecimal.valueOf(random.nextInt(100_000), 2),
                (long) random.nextInt(20)
            };
            if (this == UNIFORM) {
                return row;
            }
            if (random.nextInt(5) == 0) {
                row[random.nextInt(row.length)] = null;
            }
            row = Arrays.copyOf(row, 8);
            row[7] = "Order " + Long.toString(random.nextLong(1L << 30), 36);
            return row;
        };
    }

    private <T> T pick(T[] members, SplittableRandom random) {
        double draw = random.nextDouble();
        return members[(int) (members.length * (this == SKEWED ? draw * draw * draw : draw))];
    }

    /** Writes the rows, unless an earlier run has. */
    Path csv(Path folder, long count) throws IOException {
        Path file = folder.resolve(label() + "-" + count + ".csv");
        if (Files.notExists(file)) {
            Path partial = folder.resolve("partial.csv");
            Supplier<@Nullable Object[]> rows = rows();
            try (Writer text = Files.newBufferedWriter(partial)) {
                text.write(String.join(",", columns()) + "\n");
                for (long i = 0; i < count; i++) {
                    StringJoiner line = new StringJoiner(",", "", "\n");
                    for (Object cell : rows.get()) {
                        line.add(Objects.toString(cell, ""));
                    }
                    text.write(line.toString());
                }
            }
            Files.move(partial, file);
        }
        return file;
    }
}
