package dev.pintle.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.pintle.container.Client.Answer;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.jboss.arquillian.container.test.api.Deployer;
import org.jboss.arquillian.container.test.api.Deployment;
import org.jboss.arquillian.junit5.ArquillianExtension;
import org.jboss.arquillian.test.api.ArquillianResource;
import org.jboss.shrinkwrap.api.ShrinkWrap;
import org.jboss.shrinkwrap.api.spec.WebArchive;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * The WAR as it was built, on a real application server. It touches each part once, wherever servers may differ; the
 * server module's own tests go into depth. It is one class because Payara Micro starts anew for each deployment.
 *
 * <p>The sample plug-in's shops take 99.90, 199.90 and 299.90 on the first day, and 1 more on each of the next 89.
 * That makes 12,996 for Germany, 21,996 for the United States and 30,996 for Australia.
 */
@ExtendWith(ArquillianExtension.class)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class WarIT {
    private static final String WAR = "pintle";
    private static final Duration PATIENCE = Duration.ofMinutes(2);
    private static final String PRICES = "Gr%C3%B6%C3%9Fe%20100%25";
    private static final String FIELDS = "{\"type\": \"fields\", \"index\": \"shops\"}";

    private final Client nobody = new Client("http://127.0.0.1:" + System.getProperty("http.port") + "/pintle/");
    private final Client admin = nobody.with("UserToken", "admin-token");
    private final Client germany = nobody.with("Authorization", "Bearer germany-token");

    @ArquillianResource
    private Deployer deployer;

    @Deployment(name = WAR, testable = false, managed = false)
    static WebArchive war() {
        return ShrinkWrap.createFromZipFile(WebArchive.class, new File("../src/target/pintle.war"));
    }

    @Test
    @Order(0)
    void deploysAndLoadsItsIndexesInTheBackground() throws IOException, InterruptedException {
        if (WildFly.isInUse()) {
            WildFly.apply("uploads.cli");
        }
        Home.create();
        deploy();

        assertThat(admin.get("api/admin/indexes").at("/indexes").asJsonArray())
                .extracting(index -> index.asJsonObject().getString("state"))
                .containsExactly("ready", "ready", "ready");
    }

    @Test
    void eachCallerGetsItsOwnRowsOfADroppedInParser() {
        assertThat(admin.total("shops", "Takings")).isEqualByComparingTo("65988");
        assertThat(germany.total("shops", "Takings")).isEqualByComparingTo("12996");
    }

    @Test
    void aDroppedInServerFilterNarrowsAndNeverWidens() {
        String header = "X-Include-Countries";

        assertThat(admin.with(header, "Australia").total("shops", "Takings")).isEqualByComparingTo("30996");
        assertThat(germany.with(header, "Germany, Australia").total("shops", "Takings"))
                .isEqualByComparingTo("12996");
    }

    @Test
    void missingOrWrongCredentialsGet401() {
        for (Client caller : Arrays.asList(
                nobody, nobody.with("UserToken", "wrong"), nobody.with("Authorization", "Bearer a.b.c"))) {
            Answer answer = caller.get("api/indexes");
            answer.expectError(401, "UNAUTHENTICATED");
            assertThat(answer.header("WWW-Authenticate")).contains("Bearer");
        }
    }

    @Test
    void anAdminRouteGets403WithoutAnAdminRole() {
        nobody.get("api/admin/roles").expectError(401, "UNAUTHENTICATED");
        germany.get("api/admin/roles").expectError(403, "FORBIDDEN");
        germany.post("api/admin/indexes/shops/reload", "").expectError(403, "FORBIDDEN");
        admin.post("api/admin/indexes/shops/reload?wait=true", "").expect(200);
    }

    @Test
    void passwordsAndJwtsReachPintleAndNotTheContainer() throws GeneralSecurityException {
        for (String credentials : List.of(Credentials.basic("jonas", "a long password"), Credentials.jwt("germany"))) {
            assertThat(nobody.with("Authorization", credentials).total("shops", "Takings"))
                    .isEqualByComparingTo("12996");
        }
        nobody.with("Authorization", Credentials.basic("jonas", "wrong"))
                .get("api/indexes")
                .expectError(401, "UNAUTHENTICATED");
    }

    @Test
    void theCatalogWorksWithTheServersOwnJpaProvider() {
        admin.send("PUT", "api/admin/roles/australia", """
                {"Indexes": {"shops": {"Filters": [{"Field": "Country", "Include": ["Australia"]}]}}}
                """).expect(200);
        String token = admin.post("api/admin/tokens", "{\"name\": \"sydney\", \"roles\": [\"australia\"]}")
                .expect(201)
                .text("/token");
        Client sydney = nobody.with("UserToken", token);

        assertThat(sydney.total("shops", "Takings")).isEqualByComparingTo("30996");
        admin.send("DELETE", "api/admin/tokens/sydney", "").expect(204);
        sydney.get("api/indexes").expect(401);
        assertThat(admin.get("api/admin/audit?kind=change").text("/entries/0/action"))
                .isEqualTo("token.revoke");
    }

    @Test
    void anUploadedFileBecomesAnIndex() {
        // 12 MB, which is more than WildFly takes by default.
        createIndex(
                "stock",
                "csv",
                ("Item,Count\n" + ("x".repeat(400) + ",20\n").repeat(30_000)).getBytes(StandardCharsets.UTF_8));

        assertThat(admin.total("stock", "Count")).isEqualByComparingTo("600000");
    }

    @Test
    void agGridGetsExactNumbersAndAnyText() {
        Answer answer = germany.post("api/ag-grid/" + PRICES + "/rows", """
                {"startRow": 0, "endRow": 10, "groupKeys": [], "sortModel": [{"colId": "City", "sort": "asc"}]}
                """).expect(200);

        assertThat(answer.number("/rowCount")).isEqualByComparingTo("2");
        assertThat(answer.text("/rowData/0/City")).isEqualTo("Köln");
        assertThat(germany.total("Größe 100%", "Price")).isEqualByComparingTo("0.3");
    }

    /** Two classes share the path "indexes", and servers differ in how they choose between such. */
    @Test
    void thePivotApiAnswersBesideTheListOfIndexes() {
        String slice = """
                {"slice": {"rows": [{"uniqueName": "Country"}], "measures": [{"uniqueName": "Takings", "aggregation": "sum"}]}}
                """;

        assertThat(germany.post("api/indexes/shops/pivot", slice).expect(200).body())
                .contains("Germany", "12996")
                .doesNotContain("Australia");
        assertThat(germany.post("api/indexes/shops/records", "{}").number("/total"))
                .isEqualByComparingTo("90");
        assertThat(germany.get("api/indexes/shops/cube").text("/cube/name")).isEqualTo("shops");
        assertThat(germany.get("api/indexes/" + PRICES).text("/name")).isEqualTo("Größe 100%");
    }

    /** The server filter reads the body to find the user, and the route then reads it again. */
    @Test
    void connectReportGetsItsUsersRows() {
        String base = "api/connectreport/a-key-for-these-tests-alone/";
        String request = """
                {"user": {"username": "jonas"}, "options": {"fields": [{"fieldDef": "shops.Country"}, {"fieldDef": "Sum(shops.Takings)"}]}}
                """;
        Answer table = nobody.post(base + "getTable", request).expect(200);
        Answer chart = nobody.with("X-CR-USER", "jonas")
                .get(base + "loadVisualization?vizId=takings")
                .expect(200);

        assertThat(List.of(table.body(), chart.body()))
                .allSatisfy(
                        body -> assertThat(body).contains("Germany", "12996").doesNotContain("Australia"));
        assertThat(chart.header("Content-Type")).startsWith("text/html");
        nobody.get("connectreport/chart.js").expect(200);
        nobody.post("api/connectreport/wrong/getTable", request).expect(404);
    }

    @Test
    void anExportedWorkbookLoadsAgain() {
        Answer export =
                germany.get("api/indexes/" + PRICES + "/export?format=xlsx").expect(200);
        assertThat(export.header("Content-Disposition")).contains(PRICES + ".xlsx");

        createIndex("workbook", "xlsx", export.bytes());

        assertThat(admin.total("workbook", "Price")).isEqualByComparingTo("0.3");
    }

    @Test
    void aLargeAnswerIsTheSameWithAndWithoutGzip() throws IOException {
        Answer plain = nobody.get("api/openapi.json").expect(200);
        Answer packed = nobody.with("Accept-Encoding", "gzip").get("api/openapi.json");

        assertThat(plain.at("/paths").asJsonObject()).containsKeys("/health", "/flexmonster/select", "/admin/roles");
        assertThat(packed.header("Content-Encoding")).isEqualTo("gzip");
        assertThat(new GZIPInputStream(new ByteArrayInputStream(packed.bytes())))
                .hasBinaryContent(plain.bytes());
    }

    @Test
    void aPlainCsvExportStatesItsLength() {
        Answer export = admin.get("api/indexes/sales/export?format=csv").expect(200);

        assertThat(export.body().lines()).hasSize(1 + 1000);
        assertThat(export.header("Content-Length")).isEqualTo(Integer.toString(export.bytes().length));
    }

    @Test
    void metricsAreForAdministrators() {
        nobody.get("api/admin/metrics").expect(401);
        assertThat(admin.get("api/admin/metrics").expect(200).body())
                .contains("route=\"/api/health\"", "jvm_memory_used_bytes");
    }

    @Test
    void thePageAndItsChartLibraryAreServed() {
        Answer page = nobody.get("").expect(200);

        assertThat(page.header("Content-Type")).startsWith("text/html");
        assertThat(page.header("Cache-Control")).isEqualTo("no-store");
        assertThat(nobody.get("app/logo.svg").header("Content-Type")).startsWith("image/svg+xml");
        // The WAR keeps only some of the library's files, so ask for the one that the explorer names.
        String script =
                nobody.get("app/explorer/views/chart-view.js").expect(200).body();
        assertThat(nobody.get(script.replaceFirst("(?s).*'(webjars/[^']+)'.*", "$1"))
                        .expect(200)
                        .header("Content-Type"))
                .startsWith("text/javascript");
    }

    @Test
    void scriptsAreServedToAnyOriginAndTheWarsInsidesAreNot() {
        Answer script = nobody.get("clients/ag-grid.js").expect(200);

        assertThat(script.header("Content-Type")).startsWith("text/javascript");
        assertThat(script.header("Access-Control-Allow-Origin")).isEqualTo("*");
        nobody.get("nothing.html").expectError(404, "NOT_FOUND");
        nobody.get("WEB-INF/web.xml").expect(404);
    }

    @Test
    void aBodyIsReadWhateverTypeItClaims() {
        for (String type : Arrays.asList(
                null, "text/plain", "application/x-www-form-urlencoded", "application/json; charset=utf-8", "a/b")) {
            Answer answer = admin.with("Content-Type", type).post("api/flexmonster/fields", FIELDS);
            assertThat(answer.body()).as(type).contains("Takings in EUR");
        }
    }

    @Test
    void badInputGetsAJsonError() {
        admin.get("api/nothing").expectError(404, "NOT_FOUND");
        admin.get("api/application.wadl").expectError(404, "NOT_FOUND");
        admin.get("api/flexmonster/select").expectError(405, "METHOD_NOT_ALLOWED");
        for (String body : Arrays.asList("{\"index\": ", "")) {
            assertThat(admin.post("api/flexmonster/fields", body).expect(400).text("/message"))
                    .isNotBlank();
        }
        admin.with("Content-Type", "no type")
                .post("api/flexmonster/fields", FIELDS)
                .expectError(400, "BAD_REQUEST");
    }

    @Test
    void aPreflightNeedsNoCredentials() {
        Answer answer = nobody.with("Origin", "https://reports.example")
                .with("Access-Control-Request-Headers", "usertoken")
                .send("OPTIONS", "api/flexmonster/select", "")
                .expect(204);

        assertThat(answer.header("Access-Control-Allow-Origin")).isEqualTo("https://reports.example");
        assertThat(answer.header("Access-Control-Allow-Headers")).isEqualTo("usertoken");
    }

    /** WildFly goes on running. Payara Micro's adapter undeploys by stopping the server. */
    @Test
    @Order(Integer.MAX_VALUE - 1)
    void undeployingStopsEveryThreadAndClosesTheStore() throws IOException, InterruptedException {
        assertThat(ServerThreads.ofPintle()).isNotEmpty();
        assertThat(Home.lockedFiles()).isNotEmpty();

        deployer.undeploy(WAR);

        await().atMost(Duration.ofSeconds(30))
                .pollInterval(Duration.ofSeconds(1))
                .untilAsserted(() -> assertThat(ServerThreads.ofPintle()).isEmpty());
        assertThat(Home.lockedFiles()).isEmpty();
    }

    @Test
    @Tag("wildfly")
    @Order(Integer.MAX_VALUE)
    void deploysAgainBehindTheContainersOwnSignIn() throws IOException, InterruptedException {
        WildFly.addUser("mara", "known-2-WildFly", "germany");
        WildFly.apply("sign-in.cli");
        deploy();
        Client mara = nobody.with("Authorization", Credentials.basic("mara", "known-2-WildFly"));

        assertThat(mara.get("api/me").text("/kind")).isEqualTo("container");
        assertThat(mara.total("shops", "Takings")).isEqualByComparingTo("12996");
        mara.get("api/admin/roles").expectError(403, "FORBIDDEN");
        nobody.with("Authorization", Credentials.basic("mara", "wrong"))
                .get("api/indexes")
                .expect(401);
        nobody.get("api/indexes").expect(401);
        assertThat(admin.total("shops", "Takings")).isEqualByComparingTo("65988");
        deployer.undeploy(WAR);
    }

    private void createIndex(String name, String type, byte[] file) {
        String upload = admin.with("Content-Type", "application/octet-stream")
                .send("POST", "api/admin/uploads?name=" + name + "." + type, file)
                .expect(201)
                .text("/upload");
        admin.post("api/admin/indexes", """
                {"name": "%s", "type": "%s", "upload": "%s"}
                """.formatted(name, type, upload)).expect(201);
    }

    private void deploy() {
        deployer.deploy(WAR);
        await().atMost(PATIENCE).untilAsserted(() -> nobody.get("api/health").expect(200));
    }
}
