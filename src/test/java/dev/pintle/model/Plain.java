package dev.pintle.model;

import dev.pintle.query.Aggregation;
import dev.pintle.query.ValueType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Values and their aggregates, in the most obvious Java. It shares no code with the product. */
final class Plain {
    private Plain() {}

    static BigDecimal exact(Object number) {
        return number instanceof BigDecimal decimal ? decimal : new BigDecimal(number.toString());
    }

    static double inexact(Object number) {
        // Adding zero takes the sign off a negative zero.
        return ((Number) number).doubleValue() + 0.0;
    }

    static LocalDateTime time(Object moment) {
        return moment instanceof LocalDate day ? day.atStartOfDay() : (LocalDateTime) moment;
    }

    /** The value in the one form that its type has for it. */
    static Object as(Object value, ValueType type) {
        if (value == null) {
            return null;
        }
        return switch (type) {
            case DECIMAL -> new BigDecimal(exact(value).stripTrailingZeros().toPlainString());
            case DOUBLE -> Double.isNaN(inexact(value)) ? null : (Object) inexact(value);
            case DATETIME -> time(value);
            case DATE -> time(value).toLocalDate();
            case STRING, INTEGER, BOOLEAN -> value;
        };
    }

    static int compare(Object one, Object other) {
        if (one == null || other == null) {
            return (one == null ? 0 : 1) - (other == null ? 0 : 1);
        } else if (one instanceof Double || other instanceof Double) {
            return Double.compare(inexact(one), inexact(other));
        } else if (one instanceof Number) {
            return exact(one).compareTo(exact(other));
        } else if (one instanceof String text) {
            return text.compareTo((String) other);
        } else if (one instanceof Boolean flag) {
            return flag.compareTo((Boolean) other);
        }
        return time(one).compareTo(time(other));
    }

    /** @param natural the members in their order, or none for the usual order */
    static Comparator<Object> order(List<String> natural) {
        return natural.isEmpty()
                ? Plain::compare
                : Comparator.comparingInt(each -> each == null ? -1 : natural.indexOf(each));
    }

    static String text(Object value) {
        if (value instanceof Number) {
            return exact(value).stripTrailingZeros().toPlainString();
        }
        return value instanceof LocalDateTime time
                ? time.format(DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss", Locale.ROOT))
                : value.toString();
    }

    /** @param unit YEAR, QUARTER and so on */
    static LocalDateTime truncate(LocalDateTime time, String unit) {
        return switch (unit) {
            case "YEAR" -> LocalDateTime.of(time.getYear(), 1, 1, 0, 0);
            case "QUARTER" -> LocalDateTime.of(time.getYear(), time.getMonth().firstMonthOfQuarter(), 1, 0, 0);
            case "MONTH" -> LocalDateTime.of(time.getYear(), time.getMonth(), 1, 0, 0);
            case "MILLISECOND" -> time.truncatedTo(ChronoUnit.MILLIS);
            default -> time.truncatedTo(ChronoUnit.valueOf(unit + "S"));
        };
    }

    /** @param all one value for each row, in source order, blanks too */
    static Object aggregate(Aggregation function, List<Object> all) {
        List<Object> values =
                all.stream().filter(Objects::nonNull).sorted(Plain::compare).toList();
        int count = values.size();
        return switch (function) {
            case COUNT_ROWS -> (long) all.size();
            case COUNT -> (long) count;
            case DISTINCT_COUNT -> values.stream().distinct().count();
            case FIRST -> all.isEmpty() ? null : all.get(0);
            case LAST -> all.isEmpty() ? null : all.get(all.size() - 1);
            default -> count == 0 ? null : ofSorted(function, values);
        };
    }

    private static Object ofSorted(Aggregation function, List<Object> values) {
        int count = values.size();
        return switch (function) {
            case MIN -> values.get(0);
            case MAX -> values.get(count - 1);
            case SUM -> sum(values);
            case AVERAGE -> inexact(sum(values)) / count;
            case MEDIAN -> {
                Object both = sum(List.of(values.get((count - 1) / 2), values.get(count / 2)));
                yield both instanceof BigDecimal sum
                        ? sum.multiply(new BigDecimal("0.5"))
                        : (Object) (inexact(both) / 2);
            }
            case PRODUCT ->
                values.stream()
                        .map(Plain::exact)
                        .reduce((one, other) -> one.multiply(other, MathContext.DECIMAL128))
                        .orElseThrow()
                        .doubleValue();
            case STDEV_POPULATION -> Math.sqrt(squares(values) / count);
            case STDEV_SAMPLE -> count == 1 ? null : (Object) Math.sqrt(squares(values) / (count - 1));
            default -> throw new IllegalArgumentException(function.name());
        };
    }

    private static Object sum(List<Object> values) {
        return values.get(0) instanceof Double
                ? (Object) values.stream().map(Plain::inexact).reduce(0.0, Double::sum)
                : values.stream().map(Plain::exact).reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    private static double squares(List<Object> values) {
        double mean = inexact(sum(values)) / values.size();
        return values.stream()
                .mapToDouble(each -> Math.pow(inexact(each) - mean, 2))
                .sum();
    }

    /** Equal and of one class, except that doubles may differ in their last digits. */
    static boolean alike(Object expected, Object actual) {
        if (expected instanceof List<?> one && actual instanceof List<?> other) {
            return one.size() == other.size()
                    && IntStream.range(0, one.size()).allMatch(i -> alike(one.get(i), other.get(i)));
        }
        if (expected instanceof Map<?, ?> one && actual instanceof Map<?, ?> other) {
            return one.keySet().equals(other.keySet())
                    && one.keySet().stream().allMatch(key -> alike(one.get(key), other.get(key)));
        }
        if (expected instanceof Double one && actual instanceof Double other && Double.isFinite(one)) {
            return Math.abs(one - other) <= 1e-9 * Math.max(1, Math.abs(one));
        }
        return Objects.equals(expected, actual);
    }

    /** Fails with the first item that differs. */
    static void assertAlike(Object what, List<?> expected, List<?> actual) {
        for (int i = 0; i < Math.max(expected.size(), actual.size()); i++) {
            Object wanted = i < expected.size() ? expected.get(i) : "nothing";
            Object found = i < actual.size() ? actual.get(i) : "nothing";
            if (!alike(wanted, found)) {
                throw new AssertionError("Item " + i + " of " + expected.size() + " should be " + wanted + " but is "
                        + found + " for " + what);
            }
        }
    }
}
