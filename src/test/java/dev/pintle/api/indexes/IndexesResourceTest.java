package dev.pintle.api.indexes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.JsonNode;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class IndexesResourceTest {
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = TestServer.start(
                home,
                """
                {"DataSources": [{"Type": "memory", "Indexes": {"a b": null, "secret": null, "broken": {"KeyField": "Id"}}}],
                 "Security": {"Roles": {"some": {"Indexes": {"a b": {"HiddenFields": ["Day"]}, "broken": {}}}},
                              "Tokens": [{"Token": "SomeToken", "Roles": ["some"]}]}}
                """,
                new MemoryParser()
                        .put(
                                "a b",
                                List.of(
                                        ColumnInfo.of("Day", ColumnType.DATE).withDateLevels(DateLevels.YEAR_MONTH_DAY),
                                        ColumnInfo.of("Kg", ColumnType.INTEGER))));
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    @Test
    void theListHasOnlyTheCallersIndexes() {
        assertThat(server.get("/api/indexes", "SomeToken").ok().get("indexes").items())
                .map(each -> each.get("name").text() + " " + each.get("ready"))
                .containsExactly("a b true", "broken false");
        assertThat(server.get("/api/indexes", null).status()).isEqualTo(401);
    }

    @Test
    void aHiddenFieldLeavesNoTrace() {
        JsonNode index = server.get("/api/indexes/a%20b", "SomeToken").ok();
        assertThat(index.get("fields").items()).singleElement().satisfies(field -> {
            assertThat(field.get("type").text()).isEqualTo("integer");
            assertThat(field.get("aggregations").texts()).contains("sum", "runningtotals");
        });
        assertThat(index.get("hierarchies").items()).isEmpty();
    }

    @Test
    void aForbiddenIndexAnswersLikeAnUnknownOne() {
        assertThat(server.get("/api/indexes/secret", "SomeToken").text())
                .contains("UNKNOWN_INDEX")
                .isEqualTo(server.get("/api/indexes/other", "SomeToken").text().replace("other", "secret"));
    }
}
