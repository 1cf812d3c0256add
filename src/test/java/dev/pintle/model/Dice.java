package dev.pintle.model;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Shrinkable;
import net.jqwik.api.ShrinkingDistance;

/**
 * The choices that a generator makes. A failing case shrinks by replaying fewer and smaller choices, so generators put
 * their simplest alternative first. {@code -Dpintle.model.seed=N} gives other tables, roles and queries.
 */
final class Dice {
    private static final long SALT = Long.getLong("pintle.model.seed", 0);

    private final Iterator<Integer> replay;
    private final SplittableRandom random;
    private final List<Integer> made = new ArrayList<>();

    private Dice(List<Integer> replay, SplittableRandom random) {
        this.replay = replay.iterator();
        this.random = random;
    }

    static Dice seeded(long seed) {
        return new Dice(List.of(), new SplittableRandom(seed + SALT * 1_000_003));
    }

    static <T> Arbitrary<T> arbitrary(Function<Dice, T> generator) {
        return Arbitraries.fromGenerator(random -> Rolled.of(generator, seeded(random.nextLong())));
    }

    int below(int bound) {
        int choice = random != null ? random.nextInt(bound) : replay.hasNext() ? replay.next() % bound : 0;
        made.add(choice);
        return choice;
    }

    boolean oneIn(int chances) {
        return below(chances) == chances - 1;
    }

    <T> T pick(List<T> options) {
        return options.get(below(options.size()));
    }

    <T> T pick(T[] options) {
        return options[below(options.length)];
    }

    <T> List<T> list(int least, int most, Supplier<T> item) {
        List<T> items = new ArrayList<>();
        while (items.size() < least || (items.size() < most && below(most - items.size() + 1) > 0)) {
            items.add(item.get());
        }
        return items;
    }

    private record Rolled<T>(Function<Dice, T> generator, List<Integer> choices, T value) implements Shrinkable<T> {
        static <T> Shrinkable<T> of(Function<Dice, T> generator, Dice dice) {
            T value = generator.apply(dice);
            return new Rolled<>(generator, dice.made, value);
        }

        @Override
        public Stream<Shrinkable<T>> shrink() {
            return Stream.of(64, 16, 8, 5, 3, 2, 1)
                    .flatMap(length -> IntStream.range(0, choices.size())
                            .boxed()
                            .flatMap(start ->
                                    Stream.of(replaced(start, length, List.of(0)), replaced(start, length, List.of()))))
                    .map(fewer -> of(generator, new Dice(fewer, null)))
                    .filter(each -> each.distance().compareTo(distance()) < 0);
        }

        private List<Integer> replaced(int start, int length, List<Integer> with) {
            List<Integer> fewer = new ArrayList<>(choices.subList(0, start));
            fewer.addAll(with);
            fewer.addAll(choices.subList(Math.min(start + length, choices.size()), choices.size()));
            return fewer;
        }

        @Override
        public ShrinkingDistance distance() {
            return ShrinkingDistance.of(
                    choices.size(), choices.stream().mapToLong(each -> each).sum());
        }
    }
}
