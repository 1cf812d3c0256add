package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns of one table, and where their cells go. */
final class Header {
    private static final Pattern LINE_BREAK = Pattern.compile(" ?\\R\\s*");

    private final int[] positions;
    private final boolean inPlace;
    private final int width;

    /**
     * @param written the names as they stand in the file; an empty or repeated one is made unique
     * @param prefixes whether a name may start with its type
     */
    Header(@Nullable Object[] written, boolean prefixes, Mapping inline, Survey survey, String source)
            throws IOException {
        List<String> names = new ArrayList<>();
        List<Optional<DeclaredType>> types = new ArrayList<>();
        for (Object cell : written) {
            String name = cell == null ? "" : Texts.composed(Texts.of(cell));
            name = inline.fields().containsKey(name)
                    ? name
                    : LINE_BREAK.matcher(Texts.trim(name)).replaceAll(" ");
            Optional<DeclaredType> type = prefixes ? prefixOf(name) : Optional.empty();
            types.add(type);
            String prefix = type.map(each -> each.prefix).orElse("");
            names.add(prefix.isEmpty() ? name : Texts.trim(name.substring(prefix.length())));
        }
        boolean laterFile = !survey.columns.isEmpty();
        Set<String> earlier = named(survey);
        Set<String> reserved = new HashSet<>(names);
        Set<String> taken = new HashSet<>();
        positions = new int[written.length];
        for (int i = 0; i < written.length; i++) {
            String given = names.get(i);
            String base = given.isEmpty() ? "Column " + (i + 1) : given;
            String name = base;
            for (int copy = 2; taken.contains(name) || (!name.equals(given) && reserved.contains(name)); copy++) {
                name = base + " " + copy;
            }
            taken.add(name);
            if (!given.isEmpty() && !name.equals(given)) {
                survey.notes.warn(source + " has more than one column " + Messages.quote(given) + ". Number " + (i + 1)
                        + " is called " + Messages.quote(name) + ".");
            }
            FieldMapping declared =
                    types.get(i).isPresent() ? FieldMapping.of(types.get(i).get(), null) : inline.field(name);
            positions[i] = survey.position(name, declared, source);
            survey.columns.get(positions[i]).dispensable = given.isEmpty();
        }
        inPlace = IntStream.range(0, positions.length).allMatch(i -> positions[i] == i);
        width = survey.columns.size();
        if (laterFile) {
            named(survey).stream()
                    .filter(name -> !taken.contains(name) || !earlier.contains(name))
                    .findFirst()
                    .ifPresent(name -> survey.notes.warn(source + " and the files before it do not all have the column "
                            + Messages.quote(name) + ". It is blank where it is missing."));
        }
    }

    private static Set<String> named(Survey survey) {
        return survey.columns.stream()
                .filter(column -> !column.dispensable)
                .map(column -> column.name)
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** No prefix starts another, so at most one matches. In "+/-" and "--" the first sign is part of the name. */
    private static Optional<DeclaredType> prefixOf(String name) {
        return Arrays.stream(DeclaredType.values())
                .filter(type -> type.prefix != null
                        && name.startsWith(type.prefix)
                        && name.length() > type.prefix.length()
                        && "+-/".indexOf(name.charAt(type.prefix.length())) < 0)
                .findFirst();
    }

    int size() {
        return positions.length;
    }

    /** The cells at their columns' positions. Any beyond the header are dropped. */
    @Nullable
    Object[] arrange(@Nullable Object[] cells) {
        if (inPlace && cells.length <= positions.length) {
            return cells;
        }
        @Nullable Object[] arranged = new Object[width];
        for (int i = 0; i < Math.min(cells.length, positions.length); i++) {
            arranged[positions[i]] = cells[i];
        }
        return arranged;
    }

    /** The complaint about a row that has too many cells. */
    String excess(@Nullable Object[] cells) {
        Object extra = Arrays.stream(cells, size(), cells.length)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("");
        return "has " + cells.length + " cells, but the header has " + size() + "; the value "
                + Messages.quote(Texts.of(extra)) + " has no column.";
    }
}
