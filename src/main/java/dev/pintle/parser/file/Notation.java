package dev.pintle.parser.file;

import dev.pintle.json.JsonNode;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about the way values are written. A null is left to detection.
 *
 * @param groupMarks the characters that may group digits
 * @param missing the texts that are blanks in every column, in place of the usual markers
 */
record Notation(
        @Nullable DecimalMark mark,
        String groupMarks,
        @Nullable DateOrder order,
        @Nullable DateNumbers dateNumbers,
        @Nullable Set<String> missing,
        ZoneId zone) {
    static final String USUAL_GROUP_MARKS = ".,'\u2019 \u00a0\u202f\u2009";

    /** What a number counts in a column of dates. */
    enum DateNumbers {
        MILLISECONDS,
        SECONDS,
        EXCEL;

        static DateNumbers of(JsonNode node) {
            return Arrays.stream(values())
                    .filter(each -> each.name().equalsIgnoreCase(node.text()))
                    .findFirst()
                    .orElseThrow(() -> node.error("must be \"milliseconds\", \"seconds\" or \"excel\"."));
        }
    }

    static Notation usual(ZoneId zone) {
        return new Notation(null, USUAL_GROUP_MARKS, null, null, null, zone);
    }

    static Notation of(Settings settings) {
        DecimalMark mark = settings.read("DecimalSeparator", DecimalMark::of);
        String groupKey = settings.has("ThousandsSeparator") ? "ThousandsSeparator" : "ThousandSeparator";
        String groups = settings.node(groupKey).optionalText().orElse(USUAL_GROUP_MARKS);
        if (settings.has(groupKey)) {
            if (groups.length() > 1
                    || groups.chars().anyMatch(Character::isLetterOrDigit)
                    || (mark != null && groups.indexOf(mark.symbol) >= 0)) {
                throw settings.node(groupKey).error("must be one sign other than the decimal mark, or \"\" for none.");
            }
            if (groups.equals(".") || groups.equals(",")) {
                mark = groups.equals(".") ? DecimalMark.COMMA : DecimalMark.POINT;
            } else if (groups.equals(" ")) {
                groups = " \u00a0\u202f\u2009";
            }
        }
        return new Notation(
                mark,
                groups,
                settings.read("DateOrder", DateOrder::of),
                settings.read("DateNumbers", DateNumbers::of),
                settings.has("MissingValues")
                        ? new HashSet<>(settings.json("MissingValues").texts())
                        : null,
                settings.options().timeZone());
    }

    /** The notation of one column, whose mapping may have its own. */
    Notation with(FieldMapping field) {
        boolean ownMark = field.mark() != null && field.mark() != mark;
        return new Notation(
                ownMark ? field.mark() : mark,
                ownMark ? USUAL_GROUP_MARKS : groupMarks,
                field.order() == null ? order : field.order(),
                field.dateNumbers() == null ? dateNumbers : field.dateNumbers(),
                missing,
                zone);
    }
}
