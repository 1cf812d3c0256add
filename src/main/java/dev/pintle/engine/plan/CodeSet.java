package dev.pintle.engine.plan;

import dev.pintle.index.TableColumn;
import dev.pintle.query.Filter;
import dev.pintle.sql.Dialect;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Some of a coded term's members, and the cheapest SQL that tests for them. */
record CodeSet(BitSet codes, boolean blank, TableColumn.Range range, boolean stored) {
    private static final int SHORT_LIST = 200;

    private CodeSet(BitSet codes, boolean blank, Term term) {
        this(codes, blank, Objects.requireNonNull(term.range()), term.coding() instanceof Coding.Stored);
    }

    static CodeSet of(Term term, Filter.In in) {
        Coding coding = Objects.requireNonNull(term.coding());
        BitSet codes = new BitSet();
        in.values().stream()
                .mapToInt(value -> coding.codeOf((String) value))
                .filter(code -> code >= 0)
                .forEach(codes::set);
        return new CodeSet(codes, in.blank(), term);
    }

    /** @param found codes, with -1 for the blank */
    static CodeSet of(Term term, int[] found) {
        BitSet codes = new BitSet();
        IntStream.of(found).filter(code -> code >= 0).forEach(codes::set);
        return new CodeSet(codes, codes.cardinality() < found.length, term);
    }

    CodeSet complement() {
        BitSet others = (BitSet) codes.clone();
        others.flip((int) range.least(), (int) range.greatest() + 1);
        return new CodeSet(others, !blank, range, stored);
    }

    String test(String code, Dialect dialect) {
        return Conditions.or(List.of(testPresent(code, dialect), blank ? "(" + code + " IS NULL)" : Conditions.FALSE));
    }

    /** Stored codes are DuckDB's, so they may use its bit operations. The order is that of measured cost. */
    private String testPresent(String code, Dialect dialect) {
        int first = codes.nextSetBit(0);
        int count = codes.cardinality();
        if (count == 0) {
            return Conditions.FALSE;
        } else if (codes.length() - first == count) {
            return "(" + code + (count == 1 ? " = " + first : " BETWEEN " + first + " AND " + (first + count - 1))
                    + ")";
        } else if (stored && range.size() <= Long.SIZE) {
            return "((CAST(" + Long.toUnsignedString(codes.toLongArray()[0]) + " AS UBIGINT) >> CAST(" + code
                    + " AS UBIGINT)) & CAST(1 AS UBIGINT) = 1)";
        } else if (!stored || count <= SHORT_LIST) {
            return dialect.among(code, list());
        } else if (range.size() - count <= SHORT_LIST) {
            return "(NOT " + dialect.among(code, complement().list()) + ")";
        }
        char[] bits = new char[(int) range.size()];
        Arrays.fill(bits, '0');
        codes.stream().forEach(each -> bits[each] = '1');
        return "(get_bit(CAST('" + new String(bits) + "' AS BIT), CAST(" + code + " AS INTEGER)) = 1)";
    }

    private List<String> list() {
        return codes.stream().mapToObj(Integer::toString).toList();
    }
}
