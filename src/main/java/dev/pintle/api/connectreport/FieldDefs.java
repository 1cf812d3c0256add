package dev.pintle.api.connectreport;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The identifiers that the connector publishes, and the way back from every spelling. None ever reaches SQL. */
final class FieldDefs {
    private static final Pattern CALL = Pattern.compile("\\s*([A-Za-z]+)\\s*\\((.*)\\)\\s*", Pattern.DOTALL);
    private static final String MEASURES = "[Measures].";

    private FieldDefs() {}

    /** It holds the table, because a selection comes back with nothing else that could name one. */
    static String of(IndexView table, Field field) {
        return table.name() + "." + field.name();
    }

    /** It differs from a field's, because a measure may have a field's name. */
    static String of(IndexView table, NamedMeasure measure) {
        return table.name() + "." + MEASURES + "[" + measure.name() + "]";
    }

    /** Whether the text begins with this table's name, inside its function if it has one. */
    static boolean names(String table, String fieldDef) {
        Matcher call = CALL.matcher(fieldDef);
        return within(table, fieldDef).isPresent()
                || (call.matches() && within(table, call.group(2).strip()).isPresent());
    }

    /** Whether the table has what the text refers to, even if the function does not suit it. */
    static boolean fits(IndexView table, String fieldDef) {
        Matcher call = CALL.matcher(fieldDef);
        return reference(table, fieldDef).isPresent()
                || (call.matches() && operand(table, call).isPresent());
    }

    /** @throws PintleException if it is neither a reference nor a function of one */
    static Term resolve(IndexView table, String fieldDef) {
        Optional<Term> plain = reference(table, fieldDef);
        if (plain.isPresent()) {
            return plain.get();
        }
        Matcher call = CALL.matcher(fieldDef);
        if (!call.matches()) {
            throw unknown(table, fieldDef);
        }
        Aggregation function = Term.function(call.group(1))
                .orElseThrow(() -> new PintleException(
                        ErrorCode.UNKNOWN_FUNCTION,
                        "There is no field " + Messages.quote(fieldDef) + " and no function "
                                + Messages.quote(call.group(1)) + ". Use Sum, Avg, Min, Max or Count."));
        Term operand = operand(table, call)
                .orElseThrow(() -> unknown(table, call.group(2).strip()));
        if (countsRows(call)) {
            return operand;
        }
        if (operand.aggregated()) {
            throw new PintleException(
                    ErrorCode.BAD_OPERAND,
                    "The measure " + Messages.quote(operand.caption())
                            + " is aggregated already. Name it without a function.");
        }
        return operand.apply(function);
    }

    /** A field or measure, with or without its table and brackets. The published spelling wins. */
    static Optional<Term> reference(IndexView table, String text) {
        Schema schema = table.schema();
        return within(table.name(), text).flatMap(name -> member(schema, name)).or(() -> member(schema, text));
    }

    /** What follows the table's name and a dot. */
    static Optional<String> within(String table, String text) {
        return after(table + ".", text).or(() -> after("[" + table + "].", text));
    }

    static PintleException unknown(IndexView table, String text) {
        List<String> known = Stream.concat(
                        table.schema().fields().stream().map(Field::name),
                        table.schema().measures().stream().map(NamedMeasure::name))
                .toList();
        return new PintleException(
                ErrorCode.UNKNOWN_FIELD,
                "The table " + Messages.quote(table.name()) + " has no field " + Messages.quote(text) + "."
                        + Messages.closeSuggestion(within(table.name(), text).orElse(text), known));
    }

    private static Optional<Term> operand(IndexView table, Matcher call) {
        return countsRows(call)
                ? Optional.of(new Term(Expression.countRows(), ValueType.INTEGER, "Rows", true, false))
                : reference(table, call.group(2).strip());
    }

    private static boolean countsRows(Matcher call) {
        return call.group(1).equalsIgnoreCase("count") && call.group(2).strip().equals("*");
    }

    private static Optional<Term> member(Schema schema, String name) {
        String bare = unbracketed(name);
        return schema.find(name)
                .or(() -> schema.find(bare))
                .map(Term::of)
                .or(() -> schema.findMeasure(name)
                        .or(() -> schema.findMeasure(after(MEASURES, name)
                                .map(FieldDefs::unbracketed)
                                .orElse(bare)))
                        .map(Term::of));
    }

    private static String unbracketed(String name) {
        return name.startsWith("[") && name.endsWith("]") ? name.substring(1, name.length() - 1) : name;
    }

    private static Optional<String> after(String start, String text) {
        return text.startsWith(start) ? Optional.of(text.substring(start.length())) : Optional.empty();
    }
}
