package dev.pintle.engine.plan;

import dev.pintle.index.TableColumn;
import dev.pintle.query.Filter;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Some of a coded term's members, and the cheapest SQL that tests for them. */
record CodeSet(BitSet codes, boolean blank, TableColumn.Range range) {
    private static final int FEW_RUNS = 4;
    private static final int SHORT_LIST = 1000;

    static CodeSet of(Term term, Filter.In in) {
        Coding coding = Objects.requireNonNull(term.coding());
        BitSet codes = new BitSet();
        in.values().stream()
                .mapToInt(value -> coding.codeOf((String) value))
                .filter(code -> code >= 0)
                .forEach(codes::set);
        return new CodeSet(codes, in.blank(), Objects.requireNonNull(term.range()));
    }

    /** @param found codes, with -1 for the blank */
    static CodeSet of(Term term, int[] found) {
        BitSet codes = new BitSet();
        IntStream.of(found).filter(code -> code >= 0).forEach(codes::set);
        return new CodeSet(codes, codes.cardinality() < found.length, Objects.requireNonNull(term.range()));
    }

    CodeSet complement() {
        BitSet others = (BitSet) codes.clone();
        others.flip((int) range.least(), (int) range.greatest() + 1);
        return new CodeSet(others, !blank, range);
    }

    /** Whether listing the codes would make a long statement. */
    boolean isScattered() {
        return codes.cardinality() > SHORT_LIST && runs().size() > FEW_RUNS;
    }

    /** @param query gives the same codes */
    String test(String code, String query) {
        return orBlank(code, "(" + code + " IN (" + query + "))");
    }

    String test(String code) {
        List<int[]> runs = runs();
        if (runs.size() <= FEW_RUNS) {
            return orBlank(
                    code,
                    Conditions.or(runs.stream()
                            .map(run -> "(" + code
                                    + (run[0] == run[1] ? " = " + run[0] : " BETWEEN " + run[0] + " AND " + run[1])
                                    + ")")
                            .toList()));
        }
        boolean most = codes.cardinality() > range.size() / 2;
        String list = (most ? complement().codes : codes)
                .stream().mapToObj(Integer::toString).collect(Collectors.joining(", "));
        return orBlank(code, "(" + code + (most ? " NOT IN (" : " IN (") + list + "))");
    }

    private String orBlank(String code, String test) {
        return Conditions.or(List.of(test, blank ? "(" + code + " IS NULL)" : Conditions.FALSE));
    }

    private List<int[]> runs() {
        List<int[]> runs = new ArrayList<>();
        for (int start = codes.nextSetBit(0); start >= 0 && runs.size() <= FEW_RUNS; ) {
            int end = codes.nextClearBit(start);
            runs.add(new int[] {start, end - 1});
            start = codes.nextSetBit(end);
        }
        return runs;
    }
}
