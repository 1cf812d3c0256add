package dev.pintle.api.flexmonster;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.pintle.query.Values;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Writes values in the protocol's three types. */
final class Cells {
    private Cells() {}

    /** A member, where the blank is "" for every type. */
    static void member(JsonGenerator json, @Nullable Object value, boolean asText) throws IOException {
        if (value instanceof String text) {
            json.writeString(text);
        } else if (value == null || !isFinite(value)) {
            json.writeString("");
        } else if (asText) {
            json.writeString(Values.text(value));
        } else {
            number(json, value);
        }
    }

    /** A finite number, or a date. */
    static void number(JsonGenerator json, Object value) throws IOException {
        if (value instanceof BigDecimal exact) {
            json.writeNumber(exact);
        } else if (value instanceof Long whole) {
            json.writeNumber(whole.longValue());
        } else if (value instanceof Double inexact) {
            json.writeNumber(inexact.doubleValue());
        } else {
            json.writeNumber(Moments.millisOf(value));
        }
    }

    static boolean isFinite(Object value) {
        return !(value instanceof Double number) || Double.isFinite(number);
    }
}
