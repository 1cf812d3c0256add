package dev.pintle.query;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One group of an answer. A total is told from a blank member by {@link #has}, never by its key. Immutable. */
public final class Group {
    private final Grouping grouping;
    private final int keyCount;
    private final @Nullable Object[] values;

    /** Takes over the array, which holds the keys and then the measures. */
    public Group(Grouping grouping, int keyCount, @Nullable Object[] values) {
        this.grouping = grouping;
        this.keyCount = keyCount;
        this.values = values;
    }

    public Grouping grouping() {
        return grouping;
    }

    /** False if the group is a total over this key. */
    public boolean has(int key) {
        return grouping.has(key);
    }

    /** The member; null for the blank, and for a key that is totalled over. */
    public @Nullable Object key(int position) {
        return values[Objects.checkIndex(position, keyCount)];
    }

    public @Nullable Object measure(int position) {
        return values[keyCount + position];
    }

    public List<@Nullable Object> keys() {
        return values().subList(0, keyCount);
    }

    public List<@Nullable Object> measures() {
        return values().subList(keyCount, values.length);
    }

    /** The keys, then the measures. */
    public List<@Nullable Object> values() {
        return Collections.unmodifiableList(Arrays.asList(values));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Group group && grouping.equals(group.grouping) && Arrays.equals(values, group.values);
    }

    @Override
    public int hashCode() {
        return 31 * grouping.bits() + Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return IntStream.range(0, keyCount)
                        .mapToObj(i -> has(i) ? String.valueOf(key(i)) : "(total)")
                        .toList() + " " + measures();
    }
}
