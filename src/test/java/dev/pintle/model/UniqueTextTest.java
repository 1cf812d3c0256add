package dev.pintle.model;

import dev.pintle.query.Aggregation;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.lifecycle.AfterContainer;
import net.jqwik.api.lifecycle.BeforeContainer;

/**
 * Text that is nearly unique is stored without codes, and so takes other paths through the engine. Many rows of it
 * follow the model's few, and a role hides them.
 */
class UniqueTextTest {
    private static final int KEPT = 60;
    private static final int FILLERS = 70_000;

    private static Path home;
    private static Sample sample;
    private static TestServer server;

    @BeforeContainer
    static void start() throws Exception {
        List<ColumnInfo> columns = Samples.columns(true);
        List<String> names = columns.stream().map(ColumnInfo::name).toList();
        Object[][] kept = Samples.rows(Dice.seeded(8), columns, KEPT);
        sample = Samples.sample("unique", columns, kept);
        Object[][] rows = Arrays.copyOf(kept, KEPT + FILLERS);
        for (int i = KEPT; i < rows.length; i++) {
            rows[i] = new Object[columns.size()];
            for (String text : List.of(Samples.WORD, Samples.PHRASE, Samples.CODE)) {
                rows[i][names.indexOf(text)] = "filler " + i;
            }
        }
        home = Files.createTempDirectory("pintle-model");
        Backend backend = new EmbeddedBackend();
        backend.put("unique", columns, rows);
        String configuration = """
                {"DataSources": [%s],
                 "Security": {"Roles": {"kept": {"Indexes": {"*": {"Filters": [{"Field": "id", "Exclude": [null]}]}}}}}}
                """.formatted(backend.source(List.of("unique")));
        server = TestServer.start(home, configuration, backend.parsers().get(0));
    }

    @AfterContainer
    static void stop() throws IOException {
        server.close();
        Lab.delete(home);
    }

    @Property(seed = "8", tries = 150)
    void answersAsTheModelDoes(@ForAll("questions") Question question) throws IOException {
        new Model(sample).check(question, List.of(server.view("unique", "kept")));
    }

    @Provide
    Arbitrary<Question> questions() {
        Set<Aggregation> functions = EnumSet.allOf(Aggregation.class);
        return Dice.arbitrary(
                dice -> new Questions(dice, new Expressions(dice, sample, functions, true), functions).any());
    }
}
