package dev.pintle.index;

import java.util.Arrays;

/** The members of a text column in ascending order. A member's code is its position, from 0. Immutable. */
public final class Dictionary {
    private final String relation;
    private final String[] members;
    private final boolean blank;

    /** Takes over the array. */
    public Dictionary(String relation, String[] members, boolean blank) {
        this.blank = blank;
        this.relation = relation;
        this.members = members;
    }

    /** The same as a table, with the columns {@code code} and {@code member}. */
    public String relation() {
        return relation;
    }

    /** Whether the column has blanks, which have no code. */
    public boolean hasBlank() {
        return blank;
    }

    public int size() {
        return members.length;
    }

    public String member(int code) {
        return members[code];
    }

    /** Negative if it is not a member. */
    public int codeOf(String member) {
        return Arrays.binarySearch(members, member);
    }
}
