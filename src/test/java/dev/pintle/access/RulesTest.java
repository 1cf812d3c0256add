package dev.pintle.access;

import static dev.pintle.access.Shop.filtered;
import static dev.pintle.query.Expression.field;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.pintle.Pintle;
import dev.pintle.engine.IndexView;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.spi.MemberRule;
import dev.pintle.spi.ServerFilter;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What roles allow, at the engine. The amounts are US 1, FR 2, DE 4, blank 8 and "us" 16. */
class RulesTest {
    private static TestServer server;

    @BeforeAll
    static void start(@TempDir Path home) throws IOException {
        server = Shop.start(home, Clock.systemUTC(), "'Security': {'Roles': {'admin': {'Admin': true}}}");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    /** Saves the roles as role0, role1 and so on, and returns their names. */
    private static String[] roles(String... definitions) {
        String[] names = new String[definitions.length];
        for (int i = 0; i < names.length; i++) {
            names[i] = "role" + i;
            server.pintle()
                    .access()
                    .administration()
                    .saveRole("test", names[i], Json.parseRequest(Shop.json(definitions[i])));
        }
        return names;
    }

    private static IndexView sales(String... definitions) {
        return server.view("sales", roles(definitions));
    }

    private static String country(String name, String hidden) {
        return "{'Indexes': {'sales': {'Filters': [{'Field': 'Country', 'Include': " + name + "}], 'HiddenFields': ["
                + hidden + "]}}}";
    }

    private static List<String> fields(IndexView view) {
        return view.schema().fields().stream().map(Field::name).toList();
    }

    private static String failure(Runnable request) {
        PintleException failure = catchThrowableOfType(PintleException.class, request::run);
        return failure.code() + " " + failure.getMessage();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'Field': 'Country'}                                                            | 31
            {'Field': 'Country', 'Include': null}                                           | 31
            {'Field': 'Country', 'Include': []}                                             | 0
            {'Field': 'Country', 'Include': ['US']}                                         | 1
            {'Field': 'Country', 'Include': ['US ', 'U%']}                                  | 0
            {'Field': 'Country', 'Include': ['FR', null]}                                   | 10
            {'Field': 'Country', 'Exclude': []}                                             | 31
            {'Field': 'Country', 'Exclude': ['US']}                                         | 30
            {'Field': 'Country', 'Exclude': ['US', null]}                                   | 22
            {'field': 'Country', 'INCLUDE': ['US', 'FR'], 'exclude': ['FR']}                | 1
            {'Field': 'Country', 'Exclude': ['US']}, {'Field': 'Product', 'Include': ['Tea']} | 4
            {'Field': 'Tenant', 'Include': [9007199254740993]}                              | 4
            {'Field': 'Tenant', 'Include': [1.0, '2', 1.5]}                                 | 3
            {'Field': 'Tenant', 'Exclude': [1]}                                             | 30
            {'Field': 'Day', 'Include': ['2025-01-31']}                                     | 2
            {'Field': 'Day.Year', 'Exclude': [2024]}                                        | 10
            """)
    void filtersChooseTheRows(String filters, long sum) {
        assertThat(Shop.sum(sales(filtered(filters)))).isEqualTo(sum);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', nullValues = "missing", textBlock = """
            Include | Country | US,DE   | 5
            Include | Country | missing | 0
            Include | Country | none    | 0
            Include | Country | ,FR     | 2
            Include | Tenant  | x,2     | 2
            Exclude | Country | US,DE   | 26
            Exclude | Country | missing | 0
            Exclude | Country | none    | 31
            Exclude | Country | ,FR     | 0
            Exclude | Tenant  | x,2     | 0
            """)
    void membersComeFromTheCaller(String list, String field, String values, long sum) {
        String[] role = roles(filtered("{'Field': '" + field + "', '" + list + "': {'Attribute': 'mine'}}"));
        Map<String, List<String>> attributes = values == null
                ? Map.of()
                : Map.of("mine", values.equals("none") ? List.of() : List.of(values.split(",")));
        Grant grant = server.pintle().access().grant(new Caller("FR", Set.of(role), attributes), Headers.NONE);
        assertThat(Shop.sum(server.pintle().engine().open(grant, "sales"))).isEqualTo(sum);
    }

    @Test
    void theCallersNameIsAnAttribute() {
        Set<String> role = Set.of(roles(filtered("{'Field': 'Country', 'Include': {'Attribute': '$name'}}")));
        assertThat(Stream.of("FR", null)
                        .map(name -> server.pintle().access().grant(new Caller(name, role, Map.of()), Headers.NONE))
                        .map(grant -> Shop.sum(server.pintle().engine().open(grant, "sales"))))
                .containsExactly(2L, 0L);
    }

    @Test
    void cachedAnswersFollowTheCallerAndTheRule() {
        roles(country("['US']", ""), country("['FR']", ""));
        assertThat(Stream.of("role0", "role1", "role0", "admin", "role1")
                        .map(role -> Shop.sum(server.view("sales", role))))
                .containsExactly(1L, 2L, 1L, 31L, 2L);
        assertThat(Shop.sum(sales(country("['DE']", "")))).isEqualTo(4);
    }

    @Test
    void severalRolesSeeWhatAnyAllowsAndNoneSeesNothing() {
        assertThat(Shop.sum(sales(country("['US']", ""), country("['FR']", ""))))
                .isEqualTo(3);
        assertThat(Shop.sum(sales(country("[]", ""), country("null", "")))).isEqualTo(31);
        assertThat(failure(() -> server.view("sales"))).startsWith("UNKNOWN_INDEX");
        assertThat(failure(() -> server.view("sales", "undeclared", "everyone")))
                .startsWith("UNKNOWN_INDEX");
    }

    @Test
    void aNamedEntryReplacesTheStar() {
        String[] role = roles("{'Indexes': {'*': {'Filters': [{'Field': 'Amount', 'Include': [100, 1]}]},"
                + " 'sales': {'Filters': [{'Field': 'Country', 'Include': ['FR']}]}}}");
        assertThat(Shop.sum(server.view("sales", role))).isEqualTo(2);
        assertThat(Shop.sum(server.view("payroll", role))).isEqualTo(100);
    }

    @Test
    void noQueryReachesPastTheRule() {
        IndexView view = sales(filtered("{'Field': 'Tenant', 'Include': [1]}"));
        Expression product = field("Product");
        assertThat(view.groups(GroupQuery.pivot(List.of(), List.of(product), List.of(Expression.countRows())))
                        .list())
                .map(Group::toString)
                .containsExactly("[(total)] [1]", "[Tea] [1]");
        Filter top = new Filter.Members(
                List.of(),
                product,
                new Filter.Criterion.Ranked(Expression.aggregate(Aggregation.SUM, field("Amount")), true, 1));
        for (Filter filter : List.of(
                Filter.in(field("Country"), List.of("US", "FR")),
                Filter.any(Filter.is(field("Country"), "FR"), Filter.ALWAYS),
                Filter.not(Filter.is(field("Country"), "DE")),
                top)) {
            assertThat(view.rows(RowQuery.of(List.of(product)).where(filter))).containsExactly(List.of("Tea"));
        }
    }

    @Test
    void aFieldIsVisibleIfEveryRoleShowsItOrOneDoesWithAllRows() {
        assertThat(fields(sales(country("['US']", "'Cost'"), country("['FR']", ""))))
                .doesNotContain("Cost");
        assertThat(fields(sales(country("null", "'Cost'"), country("['FR']", ""))))
                .doesNotContain("Cost");
        assertThat(fields(sales(country("['US']", "'Cost'"), country("null", ""))))
                .contains("Cost");
        assertThat(fields(sales(country("['US']", ""), country("['FR']", ""), "{'Indexes': {'payroll': {}}}")))
                .contains("Cost");
    }

    @Test
    void whatIsComputedFromAHiddenFieldIsHiddenInThatRole() {
        assertThat(fields(sales(country("null", "'Day'")))).noneMatch(name -> name.startsWith("Day"));
        assertThat(fields(sales(country("null", "'Day.Year'"), country("['FR']", "'Day'"))))
                .contains("Day", "Day.Month")
                .doesNotContain("Day.Year");
    }

    @Test
    void aRuleMayUseTheFieldThatItHides() {
        IndexView view = sales(country("['FR']", "'Country'"));
        assertThat(fields(view)).doesNotContain("Country");
        assertThat(Shop.sum(view)).isEqualTo(2);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'sales': {'Filters': [{'Field': 'Contry', 'Exclude': ['US']}]}           | Did you mean "Country"?
            'sales': {'Filters': [{'Field': 'Land', 'Exclude': {'Attribute': 'a'}}]} | no field "Land"
            'sales': {'Filters': [{'Field': 'Tenant', 'Exclude': ['one']}]}          | does not fit "Tenant"
            'sales': {'Filters': [{'Field': 'Country', 'Exclude': [7]}]}             | does not fit "Country"
            'sales': {'HiddenFields': ['cost']}                                      | Did you mean "Cost"?
            'Sales': {'HiddenFields': ['Cost']}                                      | spelt "Sales"
            """)
    void aRuleThatCannotBeAppliedDeniesThatRoleAlone(String entry, String reason) {
        roles("{'Indexes': {'*': {}, " + entry + "}}", country("['FR']", ""));
        assertThat(failure(() -> server.view("sales", "role0"))).startsWith("UNKNOWN_INDEX");
        assertThat(Shop.sum(server.view("sales", "role0", "role1"))).isEqualTo(2);
        assertThat(server.pintle()
                        .access()
                        .problems("sales", server.view("sales", "admin").schema()))
                .singleElement()
                .asString()
                .contains("\"role0\"", reason);
    }

    @Test
    void whatIsForbiddenAnswersLikeWhatIsUnknown() {
        IndexView hiding = sales(country("null", "'Country', 'Product', 'Tenant', 'Day', 'Cost'"));
        IndexView lacking = server.view("payroll", "admin");
        assertThat(failure(() -> server.view("payroll", "role0")))
                .isEqualTo(failure(() -> server.view("payrolx", "role0")).replace("payrolx", "payroll"));
        for (Expression each : List.of(field("Cost"), field("Cosx"), field("Day.Year"))) {
            List<Consumer<IndexView>> uses = List.of(
                    view -> view.rows(RowQuery.of(List.of(each))),
                    view -> view.rows(RowQuery.of(List.of(field("Amount"))).orderBy(List.of(new Order(each, true)))),
                    view -> view.count(Filter.is(each, "not a number")),
                    view -> view.groups(GroupQuery.of(List.of(each), List.of())),
                    view -> view.groups(
                            GroupQuery.of(List.of(), List.of(Expression.aggregate(Aggregation.SUM, each)))));
            for (Consumer<IndexView> use : uses) {
                assertThat(failure(() -> use.accept(hiding)))
                        .startsWith("UNKNOWN_FIELD")
                        .isEqualTo(failure(() -> use.accept(lacking)));
            }
        }
    }

    @Test
    void aPluginOnlyNarrowsAndItsFailureDenies() {
        Pintle pintle = server.pintle();
        Caller caller = new Caller("test", Set.of(roles(country("['US', 'FR']", ""))), Map.of());
        Function<ServerFilter, Long> sum = plugin -> Shop.sum(pintle.engine()
                .open(
                        new Access(
                                        pintle.configuration(),
                                        Map.of(),
                                        pintle.catalog(),
                                        pintle.clock(),
                                        required -> List.of(plugin))
                                .grant(caller, name -> List.of("FR", "DE")),
                        "sales"));
        assertThat(sum.apply(request -> List.of(MemberRule.include("Country", request.header("Lands")))))
                .isEqualTo(2);
        assertThat(sum.apply(request -> List.of(MemberRule.exclude("Country", request.header("Lands")))))
                .isEqualTo(1);
        assertThat(sum.apply(request -> List.of())).isEqualTo(3);
        for (ServerFilter broken : List.<ServerFilter>of(
                request -> null, request -> List.of(MemberRule.exclude("Land", List.of("US"))), request -> {
                    throw new IOException("Land is down");
                })) {
            assertThat(failure(() -> sum.apply(broken))).startsWith("FORBIDDEN").doesNotContain("Land");
        }
    }
}
