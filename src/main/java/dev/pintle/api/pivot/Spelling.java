package dev.pintle.api.pivot;

import dev.pintle.query.Values;
import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How values are spelled for people, and for a browser, whose numbers are all doubles. */
final class Spelling {
    private static final int SAFE_DIGITS = 15;

    private Spelling() {}

    static String caption(@Nullable Object member) {
        if (member instanceof LocalDateTime) {
            return Values.text(member).replace('T', ' ');
        }
        return member == null ? "(blank)" : Values.text(member);
    }

    /** The lower-cased {@code field.[member]}. The blank is {@code []}, which no other member can be. */
    static String fullName(String field, List<@Nullable Object> path) {
        return (field
                        + path.stream()
                                .map(each -> ".[" + Values.text(each) + "]")
                                .collect(Collectors.joining()))
                .toLowerCase(Locale.ROOT);
    }

    /** The value itself or, if a browser would change it, its text. */
    static @Nullable Object lossless(@Nullable Object value) {
        return isFragile(value) ? Values.text(value) : value;
    }

    static List<@Nullable Object> lossless(List<@Nullable Object> values) {
        List<@Nullable Object> safe = new ArrayList<>(values.size());
        values.forEach(value -> safe.add(lossless(value)));
        return safe;
    }

    /** Whether it is a number that does not survive being read from JSON as a double. */
    static boolean isFragile(@Nullable Object value) {
        if (value instanceof BigDecimal number && number.scale() > 0) {
            return number.precision() > SAFE_DIGITS;
        }
        return Values.isBeyondBrowsers(value) || (value instanceof Double number && number.isInfinite());
    }
}
