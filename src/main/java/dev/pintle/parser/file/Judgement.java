package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Settles each column's type, decimal mark and order of day and month: from the column, and then from the others. */
final class Judgement {
    private static final String DECLARE = " Declare its type in the Mapping to settle this.";

    private final Survey survey;
    private final boolean last;
    private final Set<DecimalMark> marks = EnumSet.noneOf(DecimalMark.class);
    private final Set<DateOrder> orders = EnumSet.noneOf(DateOrder.class);
    /** A plan for each column, or null for one that is left out. */
    final List<@Nullable Plan> plans = new ArrayList<>();

    final List<ColumnInfo> columns = new ArrayList<>();

    /** @param last whether all rows have been seen; until then, what is open is guessed and nothing is reported */
    Judgement(Survey survey, boolean last) throws IOException {
        this.survey = survey;
        this.last = last;
        Map<String, FieldMapping> entries = new LinkedHashMap<>();
        for (Column column : survey.columns) {
            entries.put(column.name, column.mapping);
            vote(column);
        }
        if (last) {
            survey.mapping.requireFields(List.copyOf(entries.keySet()));
        }
        for (Column column : survey.columns) {
            Plan plan = column.dispensable
                            && column.isEmpty()
                            && !survey.mapping.fields().containsKey(column.name)
                    ? null
                    : plan(column);
            plans.add(plan);
            if (plan != null) {
                columns.add(
                        Mapping.present(ColumnInfo.of(column.name, plan.type()), plan.type(), column.mapping, entries));
            }
        }
    }

    /** Whether rows that were read by the earlier judgement are right by this one. */
    boolean confirms(Judgement earlier) {
        if (!columns.equals(earlier.columns)) {
            return false;
        }
        for (int i = 0; i < plans.size(); i++) {
            Plan plan = plans.get(i);
            Plan before = i < earlier.plans.size() ? earlier.plans.get(i) : null;
            if (plan != null && (before == null || !survey.columns.get(i).readsAlike(plan, before))) {
                return false;
            }
        }
        return true;
    }

    private void vote(Column column) {
        DecimalMark mark = ownMark(column.numbers);
        if (mark != null
                && holdsNumbers(column)
                && column.mapping.mark() == null
                && (column.numbers.isFractional(mark) || !survey.suggestsPoint)) {
            marks.add(mark);
        }
        if (holdsDates(column)
                && column.mapping.order() == null
                && column.dates.best().size() == 1) {
            orders.addAll(column.dates.best());
        }
    }

    private static @Nullable DecimalMark ownMark(NumberEvidence numbers) {
        long lead = numbers.misfits(DecimalMark.COMMA) - numbers.misfits(DecimalMark.POINT);
        return lead == 0 ? null : lead > 0 ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    private static boolean isAll(Column column, long count) {
        return count > 0 && column.texts == 0 && count == column.typed();
    }

    private static boolean holdsNumbers(Column column) {
        NumberEvidence numbers = column.numbers;
        return column.isDeclared()
                ? numbers.count > 0
                : isAll(column, numbers.count)
                        && !numbers.areCodes()
                        && numbers.otherUnit == null
                        && (numbers.misfits(DecimalMark.POINT) == 0 || numbers.misfits(DecimalMark.COMMA) == 0);
    }

    private static boolean holdsDates(Column column) {
        return column.isDeclared()
                ? column.dates.count > 0
                : isAll(column, column.dates.count)
                        && (column.dates.contradiction == null || column.notation.order() != null);
    }

    private Plan plan(Column column) throws IOException {
        ColumnType type = ColumnType.STRING;
        DecimalMark mark = DecimalMark.POINT;
        DateOrder order = DateOrder.DMY;
        if (holdsNumbers(column)) {
            mark = mark(column);
            type = column.numbers.type(mark);
        } else if (holdsDates(column)) {
            order = order(column);
            type = column.dates.hasTime ? ColumnType.DATETIME : ColumnType.DATE;
        } else if (isAll(column, column.booleans)) {
            type = ColumnType.BOOLEAN;
        } else if (isAll(column, column.durations)) {
            type = ColumnType.DURATION;
        }
        Plan plan = new Plan(column.mapping.type().over(type), mark, order);
        if (last) {
            report(column, plan);
        }
        return plan;
    }

    private DecimalMark mark(Column column) throws IOException {
        NumberEvidence numbers = column.numbers;
        if (column.notation.mark() != null) {
            return column.notation.mark();
        }
        DecimalMark mark = ownMark(numbers);
        if (mark == null && numbers.open == null) {
            mark = marks.size() == 1 ? marks.iterator().next() : DecimalMark.POINT;
        } else if (mark == null) {
            // Commas between the cells make 1.234 a fraction, whatever a column of lists such as "1,2" suggests.
            boolean contested = survey.suggestsPoint && numbers.isFractional(DecimalMark.POINT);
            if (marks.size() == 1 && !(contested && marks.contains(DecimalMark.COMMA))) {
                mark = marks.iterator().next();
            } else if (last && !(survey.suggestsPoint && (marks.isEmpty() || (contested && marks.size() == 2)))) {
                throw new IOException("The column " + Messages.quote(column.name) + " has numbers such as "
                        + numbers.open + ", and the file does not settle whether that mark starts a fraction or groups"
                        + " thousands. Set \"DecimalSeparator\" to \".\" or \",\".");
            } else {
                mark = DecimalMark.POINT;
            }
        }
        if (last && numbers.dependsOnMark) {
            survey.notes.detected("DecimalSeparator", String.valueOf(mark.symbol));
        }
        return mark;
    }

    private DateOrder order(Column column) throws IOException {
        DateEvidence dates = column.dates;
        if (column.notation.order() != null) {
            return column.notation.order();
        }
        List<DateOrder> best = dates.best();
        List<DateOrder> shared = best.stream().filter(orders::contains).toList();
        DateOrder order = shared.size() == 1 ? shared.get(0) : best.get(0);
        if (last && best.size() > 1 && shared.size() != 1 && dates.open != null && !dates.onlyDotted) {
            throw new IOException("The column " + Messages.quote(column.name) + " has dates such as " + dates.open
                    + ", and the file does not settle which part is the day. Set \"DateOrder\" to "
                    + best.stream().map(Messages::quote).collect(Collectors.joining(" or "))
                    + ", or declare the column a \"string\" in the Mapping.");
        }
        if (last && dates.dependsOnOrder) {
            survey.notes.detected("DateOrder", order.name());
        }
        return order;
    }

    private void report(Column column, Plan plan) {
        String subject = "The column " + Messages.quote(column.name);
        boolean text = plan.type() == ColumnType.STRING;
        if (column.markers > 0 && (!text || column.notation.missing() != null)) {
            survey.notes.warn(
                    subject + " has " + Texts.count(column.markers, "marker") + " for a missing value, such as "
                            + column.firstMarker + ", read as blank. \"MissingValues\" lists the markers.");
        }
        if (!text && column.dates.shortYear != null) {
            survey.notes.warn(subject + " has two-digit years, such as " + column.dates.shortYear + ", read as 19"
                    + DateText.CENTURY_PIVOT + " to 20" + (DateText.CENTURY_PIVOT - 1) + ".");
        }
        if (plan.type() == ColumnType.DOUBLE && !column.isDeclared()) {
            survey.notes.warn(
                    subject + " spans too many digits for exact decimals, so it holds floating-point numbers.");
        }
        if (text && !column.isDeclared() && column.typed() > 0 && column.typed() >= column.texts) {
            whyText(column)
                    .ifPresent(reason -> survey.notes.warn(subject + " is text, because " + reason + "." + DECLARE));
        }
    }

    private static Optional<String> whyText(Column column) {
        NumberEvidence numbers = column.numbers;
        if (numbers.count > 0 && numbers.areCodes()) {
            return Optional.empty();
        } else if (column.texts > 0) {
            return Optional.of(
                    "among its " + (numbers.count > 0 ? "numbers" : column.dates.count > 0 ? "dates" : "values")
                            + " it has " + Texts.count(column.texts, "other value") + ", such as " + column.firstText);
        } else if (isAll(column, column.dates.count)) {
            return Optional.of("no order of day and month fits all its dates up to " + column.dates.contradiction);
        } else if (!isAll(column, numbers.count)) {
            return Optional.of("it mixes numbers, dates or truth values");
        } else if (numbers.otherUnit != null) {
            return Optional.of("the unit of " + numbers.otherUnit + " is not that of the numbers before it");
        }
        return Optional.of("no decimal mark fits both " + numbers.firstMisfit(DecimalMark.COMMA) + " and "
                + numbers.firstMisfit(DecimalMark.POINT));
    }
}
