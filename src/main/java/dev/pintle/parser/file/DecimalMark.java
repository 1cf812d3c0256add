package dev.pintle.parser.file;

import dev.pintle.json.JsonNode;

/** What stands before a number's fraction. The other mark may then group its digits. */
enum DecimalMark {
    POINT('.'),
    COMMA(',');

    final char symbol;

    DecimalMark(char symbol) {
        this.symbol = symbol;
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }

    static DecimalMark of(JsonNode node) {
        return switch (node.text()) {
            case "." -> POINT;
            case "," -> COMMA;
            default -> throw node.error("must be \".\" or \",\".");
        };
    }
}
