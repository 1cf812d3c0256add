package dev.pintle.spi;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An include or exclude list on one field. A member is a value of the field's {@link ColumnType}, or that value's
 * text ({@code "42"}, {@code "2024-01-31"}). Null stands for the blank. Members match exactly. Immutable.
 */
public final class MemberRule {
    private final String field;
    private final boolean include;
    private final List<@Nullable Object> members;

    private MemberRule(String field, boolean include, Collection<? extends @Nullable Object> members) {
        this.field = Objects.requireNonNull(field, "field");
        this.include = include;
        this.members = Collections.unmodifiableList(new ArrayList<>(Objects.requireNonNull(members, "members")));
    }

    /** Keeps only the rows with one of these members. With none, it keeps no row. */
    public static MemberRule include(String field, Collection<? extends @Nullable Object> members) {
        return new MemberRule(field, true, members);
    }

    /** Drops the rows with one of these members. Blanks stay unless null is listed. */
    public static MemberRule exclude(String field, Collection<? extends @Nullable Object> members) {
        return new MemberRule(field, false, members);
    }

    public String field() {
        return field;
    }

    /** True for an include list, false for an exclude list. */
    public boolean isInclude() {
        return include;
    }

    public List<@Nullable Object> members() {
        return members;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MemberRule rule
                && field.equals(rule.field)
                && include == rule.include
                && members.equals(rule.members);
    }

    @Override
    public int hashCode() {
        return Objects.hash(field, include, members);
    }

    @Override
    public String toString() {
        return field + (include ? " includes " : " excludes ") + members;
    }
}
