package dev.pintle.api.security;

import dev.pintle.access.Access;
import dev.pintle.access.Grant;
import dev.pintle.access.Headers;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the headers with which an administrator asks as another role. */
final class ViewAs {
    static final String ROLES = "Pintle-View-As";
    private static final String ATTRIBUTES = "Pintle-View-As-Attributes";

    private ViewAs() {}

    static Grant apply(Grant own, Headers headers, Access access) {
        if (headers.get(ROLES).isEmpty() && headers.get(ATTRIBUTES).isEmpty()) {
            return own;
        }
        Set<String> roles = parts(headers, ROLES, ",").map(ViewAs::decode).collect(Collectors.toSet());
        Map<String, List<String>> attributes = new HashMap<>();
        parts(headers, ATTRIBUTES, "&").map(pair -> pair.split("=", 2)).forEach(pair -> {
            List<String> values = attributes.computeIfAbsent(decode(pair[0]), unused -> new ArrayList<>());
            if (pair.length > 1) {
                values.add(decode(pair[1]));
            }
        });
        return access.viewAs(own, roles, attributes, headers);
    }

    private static Stream<String> parts(Headers headers, String name, String separator) {
        return headers.get(name).stream()
                .flatMap(value -> Stream.of(value.split(separator)))
                .map(String::strip)
                .filter(part -> !part.isEmpty());
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, StandardCharsets.UTF_8);
        } catch (IllegalArgumentException e) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    "The names in " + ROLES + " and " + ATTRIBUTES + " must be percent-encoded.");
        }
    }
}
