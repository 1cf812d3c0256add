package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.spi.ColumnType;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Warns of what the first rows hold that is valid but seldom meant. It changes no value. */
final class Doubts {
    private static final int MOST_MEMBERS = 500;
    private static final Pattern SPACES = Pattern.compile("\\s+");
    private static final Pattern DATE_NAME =
            Pattern.compile("(?i).*((?<![a-z])(date|datum|fecha|day|timestamp)(?![a-z])|(?-i:[a-z]Date)|[ _]at$).*");
    // The years 1954 to 2119 as a spreadsheet counts them.
    private static final int FIRST_SERIAL = 20_000;
    private static final int LAST_SERIAL = 80_000;

    private Doubts() {}

    static void report(Collection<Row> sample, Survey survey, Judgement judgement) {
        for (int i = 0; i < judgement.plans.size() && i < survey.columns.size(); i++) {
            Plan plan = judgement.plans.get(i);
            Column column = survey.columns.get(i);
            if (plan == null || column.isDeclared()) {
                continue;
            }
            Optional<String> doubt = plan.type() == ColumnType.STRING
                    ? lookAlikes(sample, i)
                    : DATE_NAME.matcher(column.name).matches() ? serials(sample, i, column, plan) : Optional.empty();
            doubt.ifPresent(text -> survey.notes.warn("The column " + Messages.quote(column.name) + " has " + text));
        }
    }

    /** Members that a reader would take for one, and whose numbers are therefore split. */
    private static Optional<String> lookAlikes(Collection<Row> sample, int position) {
        Set<String> seen = new HashSet<>();
        Map<String, String> byLook = new HashMap<>();
        for (Row row : sample) {
            if (seen.size() < MOST_MEMBERS
                    && row.cell(position) instanceof String text
                    && seen.add(Texts.composed(text))) {
                String other = byLook.putIfAbsent(look(text), text);
                if (!Texts.trim(text).equals(text)) {
                    return Optional.of(
                            "spaces round " + Example.of(text, row) + ". They were kept; \"Trim\": true removes them.");
                } else if (other != null) {
                    return Optional.of("both " + Messages.quote(other) + " and " + Example.of(text, row)
                            + ". They look alike, but are two members.");
                }
            }
        }
        return Optional.empty();
    }

    private static String look(String text) {
        String plain = Normalizer.normalize(text, Normalizer.Form.NFKC)
                .toLowerCase(Locale.ROOT)
                .replace('’', '\'')
                .replace('–', '-');
        return SPACES.matcher(plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain)
                .replaceAll(" ");
    }

    private static Optional<String> serials(Collection<Row> sample, int position, Column column, Plan plan) {
        boolean found = false;
        for (Row row : sample) {
            column.reader.read(row.cell(position));
            if (column.reader.value(plan) instanceof Number number) {
                if (number.doubleValue() < FIRST_SERIAL || number.doubleValue() > LAST_SERIAL) {
                    return Optional.empty();
                }
                found = true;
            }
        }
        return !found
                ? Optional.empty()
                : Optional.of("numbers that may be a spreadsheet's dates. If so, give it {\"type\": \"plain date\","
                        + " \"dateNumbers\": \"excel\"} in the Mapping.");
    }
}
