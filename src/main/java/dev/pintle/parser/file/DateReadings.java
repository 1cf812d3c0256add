package dev.pintle.parser.file;

import java.time.LocalDateTime;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a date means in each order of its parts; null where it means nothing.
 *
 * @param separator what stands between the parts if their order is open, else 0
 */
record DateReadings(
        @Nullable LocalDateTime dayFirst,
        @Nullable LocalDateTime monthFirst,
        @Nullable LocalDateTime yearFirst,
        char separator,
        boolean shortYear) {
    static DateReadings of(LocalDateTime time) {
        return new DateReadings(time, time, time, (char) 0, false);
    }

    boolean dependsOnOrder() {
        return separator != 0;
    }

    @Nullable
    LocalDateTime in(DateOrder order) {
        return switch (order) {
            case DMY -> dayFirst;
            case MDY -> monthFirst;
            case YMD -> yearFirst;
        };
    }

    LocalDateTime any() {
        return Objects.requireNonNull(dayFirst != null ? dayFirst : monthFirst != null ? monthFirst : yearFirst);
    }
}
