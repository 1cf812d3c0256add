package dev.pintle.sql;

import java.time.LocalDateTime;

/** Reads the text that databases print for a time without a zone. */
public final class Timestamps {
    private static final int TO_THE_MICROSECOND = "2024-01-31 18:30:00.000000".length();

    private Timestamps() {}

    /** Digits beyond the microsecond are dropped, as they are in a loaded index. */
    public static LocalDateTime parse(String text) {
        return LocalDateTime.parse(
                text.substring(0, Math.min(text.length(), TO_THE_MICROSECOND)).replace(' ', 'T'));
    }
}
