package dev.pintle.api.flexmonster;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Filter.Comparison;
import dev.pintle.query.ValueType;
import dev.pintle.query.Values;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;

/** Dates as the protocol's milliseconds. The index's wall-clock time is read as UTC, so it is the same on every server. */
final class Moments {
    static final long DAY = 86_400_000;

    private static final long FIRST = millisOf(LocalDate.of(1, 1, 1));
    private static final long END = millisOf(LocalDate.of(10_000, 1, 1));
    private static final BigDecimal FAR = BigDecimal.valueOf(END * 2);

    private Moments() {}

    static long millisOf(Object moment) {
        return moment instanceof LocalDate date
                ? date.toEpochDay() * DAY
                : ((LocalDateTime) moment).toInstant(ZoneOffset.UTC).toEpochMilli();
    }

    /** An operand in milliseconds or ISO text. One that lies far outside the calendar is brought nearer, but not into it. */
    static long read(JsonNode operand, String field) {
        if (operand.value() instanceof BigDecimal number
                && Values.normalize(number).scale() == 0) {
            return number.min(FAR).max(FAR.negate()).longValue();
        }
        if (operand.isText() && operand.text().matches("[0-9]{4}-.*")) {
            return millisOf(Objects.requireNonNull(Values.parse(operand.text(), ValueType.DATETIME, field)));
        }
        throw operand.error(
                ErrorCode.BAD_OPERAND,
                "must be a whole number of milliseconds since 1970, as " + Messages.quote(field) + " is a date.");
    }

    /** The value of this type at exactly this millisecond, if there can be one. */
    static Optional<Object> at(long millis, ValueType type) {
        if (millis < FIRST || millis >= END || (type == ValueType.DATE && millis % DAY != 0)) {
            return Optional.empty();
        }
        return Optional.of(valueAt(millis, type));
    }

    /** The date is at or after this millisecond. */
    static Filter from(Expression date, ValueType type, long millis) {
        long edge = edge(millis, type);
        if (edge <= FIRST) {
            return Filter.not(Filter.blank(date));
        }
        return edge >= END ? Filter.NEVER : Filter.compare(date, Comparison.GREATER_OR_EQUAL, valueAt(edge, type));
    }

    /** The date is before this millisecond. */
    static Filter before(Expression date, ValueType type, long millis) {
        long edge = edge(millis, type);
        if (edge >= END) {
            return Filter.not(Filter.blank(date));
        }
        return edge <= FIRST ? Filter.NEVER : Filter.compare(date, Comparison.LESS, valueAt(edge, type));
    }

    /** No date lies between an instant and the next midnight, so comparing with that changes nothing. */
    private static long edge(long millis, ValueType type) {
        return type == ValueType.DATE ? Math.floorDiv(millis + DAY - 1, DAY) * DAY : millis;
    }

    private static Object valueAt(long millis, ValueType type) {
        LocalDateTime time = LocalDateTime.ofInstant(Instant.ofEpochMilli(millis), ZoneOffset.UTC);
        return type == ValueType.DATE ? time.toLocalDate() : time;
    }
}
