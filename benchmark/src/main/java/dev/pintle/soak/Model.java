package dev.pintle.soak;

import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The rows of every version and the rules of every step, and the right answers, all by plain arithmetic. */
final class Model {
    static final int ROLES = 12;
    private static final int ROWS = 100_000;

    private Model() {}

    /** A text field, whose members are its name and a number. */
    enum Field {
        REGION(10),
        PRODUCT(40),
        SHOP(300);

        final int members;

        Field(int members) {
            this.members = members;
        }

        String member(int number) {
            return name() + "-" + number;
        }

        private int of(long row) {
            return (int) ((row >>> (12 * ordinal()) & 0xfff) % members);
        }
    }

    /** The sum of AMOUNT for each member of a field, over the rows of one product. */
    record Question(Field by, int product) {}

    static void write(int version, Path file) throws IOException {
        try (Writer csv = Files.newBufferedWriter(file)) {
            csv.write("REGION,PRODUCT,SHOP,AMOUNT,COST\n");
            for (int number = 0; number < ROWS + version; number++) {
                long row = row(version, number);
                for (Field field : Field.values()) {
                    csv.write(field.member(field.of(row)) + ",");
                }
                csv.write(BigDecimal.valueOf(cents(row), 2) + "," + number + "\n");
            }
        }
    }

    /** The role that a step changes. */
    static int roleChangedBy(int step) {
        return step % ROLES;
    }

    /** A role's definition after this many steps. It names the regions that it includes, or else the others. */
    static Map<String, Object> definition(int role, int step) {
        int regions = regions(role, step);
        boolean include = regions % 2 == 0;
        List<String> members = IntStream.range(0, Field.REGION.members)
                .filter(region -> has(regions, region) == include)
                .mapToObj(Field.REGION::member)
                .toList();
        Map<String, Object> filter = Map.of("Field", "REGION", include ? "Include" : "Exclude", members);
        return Map.of("Indexes", Map.of("sales", Map.of("Filters", List.of(filter), "HiddenFields", List.of("COST"))));
    }

    /** @param roles none for an administrator */
    static Map<String, Long> answer(Question question, List<Integer> roles, int version, int step) {
        int regions = roles.stream()
                .map(role -> regions(role, step))
                .reduce((one, other) -> one | other)
                .orElse(-1);
        Map<String, Long> sums = new HashMap<>();
        for (int number = 0; number < ROWS + version; number++) {
            long row = row(version, number);
            if (Field.PRODUCT.of(row) == question.product() && has(regions, Field.REGION.of(row))) {
                sums.merge(question.by().member(question.by().of(row)), cents(row), Long::sum);
            }
        }
        return sums;
    }

    /** One bit for each region that the role sees; never none. */
    private static int regions(int role, int step) {
        int changes = Math.floorDiv(step - role, ROLES);
        return 1 + Math.floorMod(row(-1 - role, changes + 1), (1 << Field.REGION.members) - 1);
    }

    private static boolean has(int regions, int region) {
        return (regions >> region & 1) == 1;
    }

    private static long cents(long row) {
        return 1 + (row >>> 44);
    }

    /** Sixty-four well-mixed bits. */
    private static long row(int version, int number) {
        long bits = (((long) version << 32) + number + 1) * 0x9e3779b97f4a7c15L;
        bits = (bits ^ (bits >>> 32)) * 0xd6e8feb86659fd93L;
        return bits ^ (bits >>> 32);
    }
}
