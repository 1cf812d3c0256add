package dev.pintle.benchmark;

import dev.pintle.benchmark.Terms.Selection;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The benchmark's homes. Each role has a token of the same name. */
final class Setup {
    static final String ADMIN = "admin";
    static final Map<String, Selection> ROLES =
            Map.of("narrow", Workload.THREE_COUNTRIES, "broad", Workload.MOST_COUNTRIES);

    private Setup() {}

    static Server start(Path home, List<Map<String, Object>> sources, boolean reuse)
            throws IOException, InterruptedException {
        Map<String, Object> roles = new HashMap<>(Map.of(ADMIN, Map.of("Admin", true)));
        ROLES.forEach((name, rule) -> {
            Map<String, Object> filter =
                    Map.of("Field", rule.field(), rule.include() ? "Include" : "Exclude", rule.members());
            roles.put(name, Map.of("Indexes", Map.of("*", Map.of("Filters", List.of(filter)))));
        });
        List<?> tokens = roles.keySet().stream()
                .map(name -> Map.of("Token", name, "Roles", List.of(name)))
                .toList();
        Path plugin = Files.createDirectories(home.resolve("parsers")).resolve("benchmark.jar");
        Files.copy(Path.of("benchmark/target/pintle-benchmark.jar"), plugin, StandardCopyOption.REPLACE_EXISTING);
        return new Server(
                home,
                Map.of(
                        "DataSources",
                        sources,
                        "Security",
                        Map.of("Roles", roles, "Tokens", tokens),
                        "DataStorageOptions",
                        reuse ? Map.of() : Map.of("CacheSizeLimit", 0)));
    }
}
