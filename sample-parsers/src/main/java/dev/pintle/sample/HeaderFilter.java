package dev.pintle.sample;

import dev.pintle.spi.FilterRequest;
import dev.pintle.spi.MemberRule;
import dev.pintle.spi.ServerFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Narrows every index that has a field Country by two request headers, each a list separated by commas:
 * {@code X-Include-Countries} and {@code X-Exclude-Countries}. A gateway in front of Pintle would set them.
 */
public final class HeaderFilter implements ServerFilter {
    private static final String FIELD = "Country";

    @Override
    public List<MemberRule> rules(FilterRequest request) {
        List<MemberRule> rules = new ArrayList<>();
        if (request.fieldNames().contains(FIELD)) {
            countries(request, "X-Include-Countries").ifPresent(list -> rules.add(MemberRule.include(FIELD, list)));
            countries(request, "X-Exclude-Countries").ifPresent(list -> rules.add(MemberRule.exclude(FIELD, list)));
        }
        return rules;
    }

    private static Optional<List<String>> countries(FilterRequest request, String header) {
        List<String> lines = request.header(header);
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        return Optional.of(lines.stream()
                .flatMap(line -> Stream.of(line.split(",")))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList());
    }
}
