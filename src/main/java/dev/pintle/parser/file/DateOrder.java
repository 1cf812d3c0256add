package dev.pintle.parser.file;

import dev.pintle.json.JsonNode;
import java.util.Arrays;

/** How to read a date whose parts are all numbers. */
enum DateOrder {
    DMY,
    MDY,
    YMD;

    static DateOrder of(JsonNode node) {
        return Arrays.stream(values())
                .filter(each -> each.name().equalsIgnoreCase(node.text()))
                .findFirst()
                .orElseThrow(() -> node.error("must be \"DMY\", \"MDY\" or \"YMD\"."));
    }
}
