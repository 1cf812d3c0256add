package dev.pintle.api.connectreport;

import static org.assertj.core.api.Assertions.assertThat;

import dev.pintle.json.JsonNode;
import dev.pintle.testing.Browser;
import dev.pintle.testing.TestServer.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the chart page holds. Expected values are worked out from the rows in {@link Harvest}. */
class ChartTest {
    private static Harvest client;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        client = new Harvest(home);
    }

    @AfterAll
    static void stop() {
        client.close();
    }

    /** The categories, and then each series with the texts of its points. */
    private static String drawn(String user, String query) {
        Reply page = client.page(user, query);
        assertThat(page.status()).as(page::text).isEqualTo(200);
        JsonNode chart = Harvest.content(page).get("chart");
        return chart.get("categories").texts()
                + chart.get("series").items().stream()
                        .map(series -> " " + series.get("name").text() + "="
                                + series.get("points").items().stream()
                                        .map(point ->
                                                point.get("text").optionalText().orElse("none"))
                                        .collect(Collectors.joining("/")))
                        .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ann; bar; [(blank), Brookside, Dunes, Hilltop] Crates=10/940/100/1,250
            mara; bar; [Brookside, Hilltop] Crates=940/1,250
            {"username": "x", "id": "7f3a-id"}; bar; [(blank), Dunes] Crates=10/100
            ann; top; [Hilltop, Brookside] Apple=1,000/940 Pear=250/none
            wes@example.org; top; [Dunes, (blank)] Apple=40/none Pear=none/10 Plum=60/none
            ann; line; [August, September, October] Crates=1,040/1,190/70 Crates (average)=520/595/35
            ann; pie; [Apple, Pear, Plum] Paid=$2,440.10/$525.20/$30.00
            ann; scatter; [(blank), Brookside, Dunes, Hilltop] East=none/940/none/2,000.30 West=25/none/30/none
            """)
    void holdsTheUsersOwnNumbers(String user, String id, String expected) {
        assertThat(drawn(user, "vizId=" + id + "&selections=null")).isEqualTo(expected);
    }

    @Test
    void ranksWithinTheSelections() {
        assertThat(drawn(
                        "ann",
                        "vizId=top&selections="
                                + Harvest.encoded(
                                        "[{'fieldDef': 'harvest.Fruit', 'fieldValues': [{'text': 'Pear'}]}]")))
                .isEqualTo("[Hilltop, (blank)] Pear=250/10");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            mara; vizId=pie; 404; There is no chart "pie".
            mara; vizId=odd; 404; There is no chart "odd".
            mara; vizId=late; 404; There is no chart "late".
            mara; vizId=nope; 404; There is no chart "nope".
            root; vizId=typo; 400; Did you mean "Orchard"?
            ann; vizId=late; 503; did not load
            ann; vizId=many; 400; 5001 points
            ann; vizId=debts; 400; negative value of "-"
            ann; vizId=bar&width=wide; 400; The width must be
            ann; vizId=bar&height=9000; 400; The height must be
            ann; vizId=bar&selections=%5B; 400; selections must be a JSON array
            {; vizId=bar; 400; X-CR-USER must be
            """)
    void errorsTravelInThePage(String user, String query, int status, String cause) {
        Reply page = client.page(user, query);
        JsonNode error = Harvest.content(page).get("error");
        assertThat(error.get("message").text()).contains(cause);
        assertThat(page.status()).isEqualTo(status);
        assertThat(error.get("disableRetry").value()).isEqualTo(status < 500);
    }

    @Test
    void thumbnailsNeedNoKey() {
        List<String> addresses = client.ask("getMetadata", "ann", "").ok().get("visualizations").items().stream()
                .map(chart -> chart.get("thumbnail").text())
                .toList();
        assertThat(addresses).contains("https://pictures.example/pie.png");
        for (String type : List.of("bar", "line", "area", "pie", "scatter")) {
            String path = "/connectreport/" + type + ".svg";
            assertThat(addresses).contains(client.server.address(path).toString());
            assertThat(client.server.get(path, null).text()).startsWith("<svg");
        }
    }

    @Test
    void drawsInABrowser() throws IOException, InterruptedException {
        Browser.run(client.server, "connectreport.test.js", Map.of("CONNECTOR", Harvest.BASE));
    }
}
