package dev.pintle.parser.file;

import dev.pintle.error.Messages;

/** A cell to show in a message. */
record Example(String value, String place) {
    static Example of(Object cell, Row row) {
        return new Example(Messages.quote(Texts.of(cell)), row.place());
    }

    @Override
    public String toString() {
        return value + " (" + place + ")";
    }
}
