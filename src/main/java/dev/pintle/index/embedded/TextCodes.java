package dev.pintle.index.embedded;

import org.jspecify.annotations.Nullable;

/**
 * Numbers texts in order of first appearance. It does a HashMap's job in flat arrays, so that a batch of look-ups can
 * wait for memory together: with many members, a look-up costs what its cache misses cost.
 */
final class TextCodes {
    private static final int LONGEST_SEARCH = 200;

    private @Nullable String[] texts = new String[64];
    private int[] codes = new int[64];
    private int size;
    private boolean crowded;

    int size() {
        return size;
    }

    /** Whether so many texts share a hash that adding more would be slow. Only texts made for that purpose do. */
    boolean isCrowded() {
        return crowded;
    }

    /** Reads what {@link #find} will need for a text with this hash. */
    int touch(int hash) {
        int slot = home(hash);
        String text = texts[slot];
        return text == null ? 0 : text.length() + codes[slot];
    }

    /** The text's code, or -1. */
    int find(String text) {
        int slot = slotOf(text);
        return texts[slot] == null ? -1 : codes[slot];
    }

    /** Adds a text that it does not have, and returns its code. */
    int add(String text) {
        place(text, size++);
        if (size * 2 > texts.length) {
            String[] members = toArray();
            texts = new String[texts.length * 2];
            codes = new int[texts.length];
            for (int code = 0; code < members.length; code++) {
                place(members[code], code);
            }
        }
        return size - 1;
    }

    /** The texts, by code. */
    String[] toArray() {
        String[] members = new String[size];
        for (int slot = 0; slot < texts.length; slot++) {
            String text = texts[slot];
            if (text != null) {
                members[codes[slot]] = text;
            }
        }
        return members;
    }

    private void place(String text, int code) {
        int slot = slotOf(text);
        crowded |= ((slot - home(text.hashCode())) & (texts.length - 1)) > LONGEST_SEARCH;
        texts[slot] = text;
        codes[slot] = code;
    }

    /** Where the text is, or else where it would go. */
    private int slotOf(String text) {
        int hash = text.hashCode();
        int slot = home(hash);
        for (String other = texts[slot];
                other != null && (other.hashCode() != hash || !other.equals(text));
                other = texts[slot]) {
            slot = (slot + 1) & (texts.length - 1);
        }
        return slot;
    }

    private int home(int hash) {
        long mixed = hash * 0x9E3779B97F4A7C15L;
        return (int) ((mixed ^ mixed >>> 32) * 0xD6E8FEB86659FD93L >>> 32) & (texts.length - 1);
    }
}
