package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.spi.ColumnType;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Finds members that a reader would take for one, and whose numbers are therefore split. They are not merged. */
final class LookAlikes {
    private static final int MOST_MEMBERS = 500;
    private static final Pattern SPACES = Pattern.compile("\\s+");

    private LookAlikes() {}

    static void report(Collection<Row> sample, Sheet sheet, Judgement judgement) {
        for (int i = 0; i < judgement.plans.size(); i++) {
            Plan plan = judgement.plans.get(i);
            Column column = sheet.columns.get(i);
            if (plan != null && plan.type() == ColumnType.STRING && !column.isDeclared()) {
                report(sample, i, column.name, sheet.notes);
            }
        }
    }

    private static void report(Collection<Row> sample, int position, String name, Notes notes) {
        Set<String> seen = new HashSet<>();
        Map<String, String> byLook = new HashMap<>();
        for (Row row : sample) {
            if (row.cell(position) instanceof String text && seen.add(Texts.composed(text))) {
                String other = byLook.putIfAbsent(look(text), text);
                if (other != null) {
                    notes.warn("The column " + Messages.quote(name) + " has both " + Messages.quote(other) + " and "
                            + Example.of(text, row) + ". They look alike, but are two members.");
                }
                if (other != null || seen.size() > MOST_MEMBERS) {
                    return;
                }
            }
        }
    }

    private static String look(String text) {
        String plain = Texts.trim(Normalizer.normalize(text, Normalizer.Form.NFKC))
                .toLowerCase(Locale.ROOT)
                .replace('\u2019', '\'')
                .replace('\u2013', '-');
        return SPACES.matcher(plain.endsWith(".") ? plain.substring(0, plain.length() - 1) : plain)
                .replaceAll(" ");
    }
}
