package dev.pintle.model;

import dev.pintle.engine.IndexView;
import dev.pintle.json.Json;
import dev.pintle.query.Aggregation;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.Parser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Random tables and roles on two servers: one that reuses earlier results and pages early, and one that does neither. */
final class Lab implements AutoCloseable {
    static final int SMALL_PAGE = 40;

    /** Small tables come first, so that a failing case shrinks towards them. */
    private static final List<Integer> SIZES = List.of(0, 1, 4, 7, 20, 45, 80, 120, 700);

    private final Backend backend;
    private final Path folder;
    private final List<Sample> samples = new ArrayList<>();
    private final List<TestServer> servers = new ArrayList<>();
    private final Roles roles;
    private final Set<Aggregation> functions = EnumSet.allOf(Aggregation.class);

    Lab(Backend backend) throws Exception {
        this.backend = backend;
        Dice dice = Dice.seeded(2);
        List<ColumnInfo> columns = Samples.columns(backend.keepsColumnInfo());
        for (int size : SIZES) {
            Object[][] rows = Samples.rows(dice, columns, size);
            samples.add(Samples.sample("model_" + size, columns, rows));
            backend.put("model_" + size, columns, rows);
        }
        roles = new Roles(dice, samples);
        folder = Files.createTempDirectory("pintle-model");
        for (boolean reuse : List.of(true, false)) {
            String configuration = Json.text(Map.of(
                    "DataSources",
                            List.of(Json.parseRequest(backend.source(
                                    samples.stream().map(Sample::name).toList()))),
                    "Security", roles.security(),
                    "Flexmonster", reuse ? Map.of("PageSize", SMALL_PAGE) : Map.of(),
                    "DataStorageOptions", Map.of("CacheSizeLimit", reuse ? 100 : 0)));
            Path home = Files.createDirectory(folder.resolve("reuse-" + reuse));
            backend.prepare(home);
            servers.add(TestServer.start(home, configuration, backend.parsers().toArray(Parser[]::new)));
        }
        IndexView view = servers.get(0).view(samples.get(0).name(), Roles.EVERYTHING);
        // Only a live index may lack a function.
        functions.removeIf(function -> !backend.hasRowNumbers() && !view.supports(function));
    }

    Sample sample(Dice dice) {
        // The tables of middling size find the most, at the least cost.
        return samples.get(dice.pick(List.of(0, 1, 2, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 7, 7, 8)));
    }

    Questions questions(Dice dice, Sample sample) {
        return new Questions(dice, new Expressions(dice, sample, functions, backend.hasRowNumbers()), functions);
    }

    Set<Aggregation> functions() {
        return functions;
    }

    Roles roles() {
        return roles;
    }

    List<TestServer> servers() {
        return servers;
    }

    List<IndexView> views(Sample sample, List<String> caller) {
        return servers.stream()
                .map(server ->
                        server.view(sample.name(), caller.stream().distinct().toArray(String[]::new)))
                .toList();
    }

    @Override
    public void close() throws IOException {
        servers.forEach(TestServer::close);
        backend.close();
        delete(folder);
    }

    static void delete(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
