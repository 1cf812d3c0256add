package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.spi.ColumnType;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one column: first what a cell could be, and then its value under a plan. */
final class CellReader {
    /** The value of a cell that the plan has no place for. */
    static final Object MISFIT = new Object();

    private static final int REMEMBERED_DATES = 4096;
    private static final Set<String> MARKERS = Set.of(
            "na",
            "n/a",
            "n.a.",
            "n.a",
            "#n/a",
            "#na",
            "<na>",
            "nan",
            "-nan",
            "nat",
            "null",
            "(null)",
            "<null>",
            "none",
            "nil",
            "undefined",
            "missing",
            "(blank)",
            "\\n",
            "-",
            "--",
            "---",
            "\u2013",
            "\u2014",
            "?",
            ".",
            "..",
            "...",
            "inf",
            "-inf",
            "+inf",
            "infinity",
            "-infinity",
            "+infinity",
            "#div/0!",
            "#value!",
            "#ref!",
            "#name?",
            "#num!",
            "#null!",
            "#spill!",
            "#calc!",
            "#error!",
            "#nv",
            "#wert!",
            "0000-00-00",
            "0000-00-00 00:00:00");
    private static final Set<String> YES = Set.of("true", "yes", "y", "t", "1", "on");
    private static final Set<String> NO = Set.of("false", "no", "n", "f", "0", "off");

    /** What a cell is. Under a declared type other than text, {@code TEXT} is a cell that does not fit. */
    enum Kind {
        BLANK,
        /** A marker such as N/A: a blank among numbers, and a member among words. */
        MISSING,
        NUMBER,
        DATE,
        BOOLEAN,
        DURATION,
        /** A month or a weekday. */
        NAME,
        TEXT
    }

    final NumberText number;
    private final DeclaredType declared;
    private final Notation notation;
    private final DateText dateText;
    private final Map<String, DateReadings> dates = new HashMap<>();
    private boolean remembers = true;
    private boolean textOnly;

    // The last cell.
    private Kind kind = Kind.BLANK;
    private Object cell = "";
    private Object value = "";

    CellReader(DeclaredType declared, Notation notation) {
        this.declared = declared;
        this.notation = notation;
        number = new NumberText(notation.groupMarks());
        dateText = new DateText(notation.zone());
        textOnly = declared == DeclaredType.STRING;
    }

    /** Stops looking for anything but text. */
    void settleOnText() {
        textOnly = true;
    }

    Kind read(@Nullable Object next) {
        if (next == null) {
            kind = Kind.BLANK;
            return kind;
        }
        cell = next;
        kind = next instanceof String text ? readText(text) : textOnly ? Kind.TEXT : readTyped(next);
        if (declared != DeclaredType.DETECTED && !textOnly && kind != Kind.BLANK && kind != Kind.MISSING) {
            kind = asDeclared();
        }
        return kind;
    }

    /** Whether the last cell is of a kind that its declared type can never take. */
    boolean breaksDeclaration() {
        return kind == Kind.TEXT && declared != DeclaredType.DETECTED && declared != DeclaredType.STRING;
    }

    DateReadings date() {
        return (DateReadings) value;
    }

    private Kind readText(String written) {
        Set<String> missing = notation.missing();
        if (written.isEmpty()) {
            return Kind.BLANK;
        } else if (textOnly && missing == null) {
            return Kind.TEXT;
        }
        String text = Texts.trim(written);
        if (missing != null && missing.contains(text)) {
            return Kind.MISSING;
        } else if (textOnly) {
            return Kind.TEXT;
        } else if (text.isEmpty()) {
            return Kind.MISSING;
        }
        text = Texts.narrowed(text);
        DateReadings date = kind == Kind.DATE && remembers ? dates.get(text) : null;
        if (date == null && number.scan(text)) {
            return notation.mark() == null || number.fits(notation.mark()) ? Kind.NUMBER : Kind.TEXT;
        }
        date = date == null ? scanDate(text) : date;
        if (date != null) {
            value = date;
            return notation.order() == null || date.in(notation.order()) != null ? Kind.DATE : Kind.TEXT;
        }
        if (text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false")) {
            value = text.length() == 4;
            return Kind.BOOLEAN;
        }
        return missing == null && text.length() < 20 && MARKERS.contains(text.toLowerCase(Locale.ROOT))
                ? Kind.MISSING
                : Kind.TEXT;
    }

    private @Nullable DateReadings scanDate(String text) {
        DateReadings date = dateText.scan(text);
        if (date != null && remembers) {
            dates.put(text, date);
            if (dates.size() > REMEMBERED_DATES) {
                // Time stamps hardly repeat.
                remembers = false;
                dates.clear();
            }
        }
        return date;
    }

    private Kind readTyped(Object typed) {
        if (typed instanceof Number amount) {
            if ((typed instanceof Double || typed instanceof Float) && !Double.isFinite(amount.doubleValue())) {
                return Kind.MISSING;
            }
            if (notation.missing() != null && notation.missing().contains(Texts.of(typed))) {
                return Kind.MISSING;
            }
            return number.take(amount) ? Kind.NUMBER : Kind.TEXT;
        } else if (typed instanceof Boolean) {
            value = typed;
            return Kind.BOOLEAN;
        } else if (typed instanceof Duration span) {
            value = BigDecimal.valueOf(span.getSeconds()).add(BigDecimal.valueOf(span.getNano(), 9));
            return Kind.DURATION;
        } else if (typed instanceof LocalDate date) {
            return dated(date.atStartOfDay());
        } else if (typed instanceof LocalDateTime time) {
            return dated(time);
        } else if (typed instanceof Instant || typed instanceof OffsetDateTime || typed instanceof ZonedDateTime) {
            return dated(LocalDateTime.ofInstant(Instant.from((java.time.temporal.Temporal) typed), notation.zone()));
        }
        return Kind.TEXT;
    }

    private Kind dated(@Nullable LocalDateTime time) {
        if (time == null) {
            return Kind.TEXT;
        }
        value = DateReadings.of(time);
        return Kind.DATE;
    }

    private Kind asDeclared() {
        if (declared.isNumber()) {
            return kind == Kind.NUMBER || (kind == Kind.DURATION && number.take((BigDecimal) value))
                    ? Kind.NUMBER
                    : Kind.TEXT;
        } else if (declared.isDate()) {
            DecimalMark mark = notation.mark() != null
                    ? notation.mark()
                    : number.fits(DecimalMark.POINT) ? DecimalMark.POINT : DecimalMark.COMMA;
            return kind == Kind.NUMBER
                    ? dated(DateCounts.read(number.approximate(mark), notation))
                    : kind == Kind.DATE ? kind : Kind.TEXT;
        } else if (declared == DeclaredType.TIME && (kind == Kind.NUMBER || kind == Kind.DURATION)) {
            return kind;
        }
        String text = Texts.trim(Texts.of(cell));
        return switch (declared) {
            case TIME -> found(dateText.seconds(text), Kind.DURATION);
            case BOOLEAN -> {
                String word = text.toLowerCase(Locale.ROOT);
                value = YES.contains(word);
                yield YES.contains(word) || NO.contains(word) ? Kind.BOOLEAN : Kind.TEXT;
            }
            default -> kind == Kind.DATE ? kind : found(name(text), Kind.NAME);
        };
    }

    private @Nullable String name(String text) {
        if (declared == DeclaredType.MONTH && kind == Kind.NUMBER) {
            Long month = number.dependsOnMark() ? null : number.whole(DecimalMark.POINT);
            return month == null || month < 1 || month > 12 ? null : CalendarNames.english(Month.of(month.intValue()));
        }
        Enum<?> name = declared == DeclaredType.MONTH ? CalendarNames.month(text) : CalendarNames.weekday(text);
        return name == null ? null : CalendarNames.english(name);
    }

    private Kind found(@Nullable Object result, Kind success) {
        if (result == null) {
            return Kind.TEXT;
        }
        value = result;
        return success;
    }

    /** Whether the last cell is a blank that was written as a marker. */
    boolean isMarkedBlank(Plan plan) {
        return kind == Kind.MISSING
                && (plan.type() != ColumnType.STRING
                        || (notation.missing() != null
                                && !Texts.trim(Texts.of(cell)).isEmpty()));
    }

    /** The last cell as the plan's type: null for a blank, or {@link #MISFIT}. */
    @Nullable
    Object value(Plan plan) {
        if (kind == Kind.BLANK || isMarkedBlank(plan)) {
            return null;
        }
        boolean numeric = kind == Kind.NUMBER && number.fits(plan.mark());
        LocalDateTime time = kind == Kind.DATE ? date().in(plan.order()) : null;
        Object result = switch (plan.type()) {
            case STRING -> Texts.composed(Texts.of(cell));
            case INTEGER -> numeric ? number.whole(plan.mark()) : null;
            case DECIMAL -> numeric ? number.decimal(plan.mark()) : null;
            case DOUBLE -> numeric ? number.approximate(plan.mark()) : null;
            case DURATION -> numeric ? number.decimal(plan.mark()) : kind == Kind.DURATION ? value : null;
            case BOOLEAN -> kind == Kind.BOOLEAN ? value : null;
            case DATE -> time == null ? null : time.toLocalDate();
            case DATETIME -> time;
            case MONTH, WEEKDAY ->
                time == null
                        ? kind == Kind.NAME ? value : null
                        : CalendarNames.english(
                                plan.type() == ColumnType.MONTH ? time.getMonth() : time.getDayOfWeek());
        };
        return result == null ? MISFIT : result;
    }

    /** Why the last cell does not fit, and the mend. */
    String complaint() {
        String complaint = "the value " + Messages.quote(Texts.of(cell)) + " does not fit the declared type \""
                + declared.label + "\".";
        if (declared.isDate() && number.scan(Texts.of(cell))) {
            return complaint + " If it counts from a starting day, set \"dateNumbers\" in the field's Mapping to"
                    + " \"milliseconds\", \"seconds\" or \"excel\".";
        } else if (kind == Kind.NUMBER && number.dependsOnMark() && declared != DeclaredType.INTEGER) {
            return complaint + " Its decimal mark is not the column's; \"decimalSeparator\" in the Mapping sets that.";
        } else if (kind == Kind.DATE) {
            return complaint
                    + " Its day and month are not in the column's order; \"dateOrder\" in the Mapping sets that.";
        }
        return complaint;
    }
}
