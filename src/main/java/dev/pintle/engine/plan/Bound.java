package dev.pintle.engine.plan;

import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import dev.pintle.sql.Dialect;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import org.jspecify.annotations.Nullable;

/**
 * A constant as a term's type can hold it. Comparing in that type is exact, and cannot overflow in the database.
 *
 * @param floor the greatest value of the type that is not above the constant; null if all are above it
 * @param exact whether that is the constant itself
 */
record Bound(@Nullable Object floor, boolean exact) {
    private static final LocalDateTime FIRST = LocalDate.of(1, 1, 1).atStartOfDay();
    private static final LocalDateTime LAST = LocalDate.of(9999, 12, 31).atTime(LocalTime.MAX);

    static Bound of(Object constant, Term term) {
        if (term.type() == ValueType.DOUBLE) {
            return new Bound(((Number) constant).doubleValue(), true);
        } else if (term.type().isExact()) {
            return exactNumber((Number) constant, term);
        } else if (term.type().isTemporal()) {
            LocalDateTime time = Values.dateTime(constant);
            if (time.isBefore(FIRST)) {
                return new Bound(null, false);
            }
            LocalDateTime floor = (time.isAfter(LAST) ? LAST : time)
                    .truncatedTo(term.type() == ValueType.DATE ? ChronoUnit.DAYS : ChronoUnit.MICROS);
            return new Bound(term.type() == ValueType.DATE ? floor.toLocalDate() : floor, floor.equals(time));
        }
        return new Bound(constant, true);
    }

    private static Bound exactNumber(Number constant, Term term) {
        BigDecimal number = constant instanceof Double value && value.isInfinite()
                ? BigDecimal.valueOf(Math.copySign(Double.MAX_VALUE, value))
                : Values.decimal(constant);
        if (term.scale() == Dialect.ANY_SCALE) {
            return new Bound(number, true);
        }
        BigDecimal greatest = term.type() == ValueType.INTEGER
                ? BigDecimal.valueOf(Long.MAX_VALUE)
                : new BigDecimal(BigInteger.TEN.pow(Dialect.PRECISION).subtract(BigInteger.ONE), term.scale());
        BigDecimal least = term.type() == ValueType.INTEGER ? BigDecimal.valueOf(Long.MIN_VALUE) : greatest.negate();
        if (number.compareTo(least) < 0) {
            return new Bound(null, false);
        }
        BigDecimal floor = number.min(greatest).setScale(term.scale(), RoundingMode.FLOOR);
        return new Bound(floor, floor.compareTo(number) == 0);
    }
}
