package dev.pintle.access;

import dev.pintle.error.PintleException;
import dev.pintle.query.Field;
import dev.pintle.query.Values;
import java.util.Optional;

/** Reads text that may or may not be a member of a field. */
public final class MemberText {
    private MemberText() {}

    /** Empty for the blank, and for text that is no value of the field's type. */
    public static Optional<Object> read(Field field, String text) {
        try {
            return Optional.ofNullable(Values.parse(text, field.type(), field.name()));
        } catch (PintleException e) {
            return Optional.empty();
        }
    }
}
