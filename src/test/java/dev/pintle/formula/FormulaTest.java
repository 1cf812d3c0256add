package dev.pintle.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.query.Aggregation;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.testing.MemoryParser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormulaTest {
    private static final Schema SCHEMA = new Schema(
            List.of(Field.of("a", ValueType.DOUBLE), Field.of("it's", ValueType.STRING), Field.of("d", ValueType.DATE)),
            List.of(),
            List.of(),
            null,
            ZoneOffset.UTC);
    private static final Expression SUM = Expression.aggregate(Aggregation.SUM, Expression.field("a"));
    private static final Expression LEAST = Expression.aggregate(Aggregation.MIN, Expression.field("a"));

    /** A formula's text, its value by plain arithmetic (NaN for none), and how tightly its top operator binds. */
    record Sample(String text, double value, int binding) {
        String within(int needed) {
            return binding >= needed ? text : "(" + text + ")";
        }
    }

    private record Sign(String text, int binding, DoubleBinaryOperator meaning) {}

    private static final List<Sign> SIGNS = List.of(
            new Sign(" OR ", 0, (x, y) -> holds(x) || holds(y) ? 1 : 0),
            new Sign(" and ", 1, (x, y) -> holds(x) && holds(y) ? 1 : 0),
            new Sign("<", 2, (x, y) -> x < y ? 1 : 0),
            new Sign(">=", 2, (x, y) -> x >= y ? 1 : 0),
            new Sign("==", 2, (x, y) -> x == y ? 1 : 0),
            new Sign("!=", 2, (x, y) -> x != y ? 1 : 0),
            new Sign("+", 3, (x, y) -> x + y),
            new Sign("-", 3, (x, y) -> x - y),
            new Sign("*", 4, (x, y) -> x * y),
            new Sign("/", 4, (x, y) -> x / y));

    private static boolean holds(double value) {
        return value != 0 && !Double.isNaN(value);
    }

    /** With sum("a") as 4, and min("a") missing. */
    private static double value(String formula) {
        Map<Expression, Object> known = new HashMap<>(Map.of(SUM, 4.0));
        known.put(LEAST, null);
        Object value = Formula.aggregated(formula, SCHEMA, false).evaluate(known);
        return value == null ? Double.NaN : ((Number) value).doubleValue();
    }

    private static Sample sample(Random random, int depth, String missing) {
        if (depth == 0) {
            return List.of(
                            new Sample("Sum('a')", 4, 9),
                            new Sample(missing, Double.NaN, 9),
                            new Sample("0", 0, 9),
                            new Sample("2", 2, 9),
                            new Sample(".5", 0.5, 9),
                            new Sample("3e0", 3, 9))
                    .get(random.nextInt(6));
        }
        Sample x = sample(random, random.nextInt(depth), missing);
        Sample y = sample(random, depth - 1, missing);
        Sample z = sample(random, 0, missing);
        Sign sign = SIGNS.get(random.nextInt(SIGNS.size()));
        return switch (random.nextInt(14)) {
            case 0 -> new Sample("-" + y.within(5), 0 - y.value, 5);
            case 1 -> new Sample(y.within(9) + "^2", y.value * y.value, 6);
            case 2 -> new Sample("abs(" + y.text + ")", Math.abs(y.value), 9);
            case 3 -> new Sample("min(" + x.text + "," + y.text + ")", Math.min(x.value, y.value), 9);
            case 4 -> new Sample("MAX(" + y.text + ", " + x.text + ")", Math.max(x.value, y.value), 9);
            case 5 ->
                new Sample("if(" + y.text + ", " + x.text + ", " + z.text + ")", holds(y.value) ? x.value : z.value, 9);
            case 6 -> new Sample("!isNaN(" + y.text + ")", Double.isNaN(y.value) ? 0 : 1, 5);
            default ->
                new Sample(
                        x.within(sign.binding == 2 ? 3 : sign.binding) + sign.text + y.within(sign.binding + 1),
                        sign.meaning.applyAsDouble(x.value, y.value) + 0.0,
                        sign.binding);
        };
    }

    @Property(seed = "5", tries = 2000)
    void aFormulaMeansWhatItsTreeDoes(@ForAll Random random) {
        Sample sample = sample(random, 4, "min(\"a\")");
        assertThat(value(sample.text)).as(sample.text).isCloseTo(sample.value, within(1e-9));
    }

    @Test
    void theEngineAgrees(@TempDir Path home) throws IOException {
        MemoryParser data = new MemoryParser()
                .put(
                        "t",
                        List.of(ColumnInfo.of("a", ColumnType.INTEGER), ColumnInfo.of("b", ColumnType.DOUBLE)),
                        new Object[] {4, null});
        Random random = new Random(7);
        List<Sample> samples = new ArrayList<>(
                Stream.generate(() -> sample(random, 4, "min('b')")).limit(120).toList());
        samples.add(new Sample("sum('a')" + "/1".repeat(90), 4, 4));
        try (TestServer server = TestServer.start(
                home, "{\"DataSources\": [{\"Type\": \"memory\", \"Indexes\": {\"t\": null}}]}", data)) {
            for (Sample sample : samples) {
                String body = Json.text(Map.of(
                        "slice",
                        Map.of(
                                "measures",
                                List.of(
                                        Map.of("uniqueName", "x", "formula", sample.text),
                                        Map.of("uniqueName", "y", "formula", sample.text, "individual", true)))));
                JsonNode cell = server.post("/api/indexes/t/pivot", null, body)
                        .ok()
                        .get("data")
                        .items()
                        .get(0);
                for (String key : List.of("v0", "v1")) {
                    Object found = Objects.requireNonNullElse(
                            cell.get(key).value(),
                            cell.get(key + "_exact").optionalText().orElse("NaN"));
                    assertThat(Double.parseDouble(found.toString()))
                            .as(sample.text)
                            .isCloseTo(sample.value, within(1e-9));
                }
            }
        }
    }

    @Provide
    Arbitrary<String> scraps() {
        Arbitrary<String> words = Arbitraries.of(
                "sum('a')",
                "percent('a')",
                "max('d')",
                "first('it''s')",
                "field('d')",
                "'2024-01-01'",
                "'a'",
                "\"",
                "'",
                "(",
                ")",
                ")",
                ",",
                "if(",
                "min(",
                "abs(",
                "isnan(",
                "year(",
                "%difference(",
                "1",
                "0",
                "1e999",
                "1e-999",
                "1e-9999999999",
                ".",
                "+",
                "-",
                "*",
                "/",
                "^",
                "<",
                "==",
                "!=",
                "!",
                "=",
                " and ",
                " or ",
                " ");
        return Arbitraries.frequencyOf(
                        net.jqwik.api.Tuple.of(20, words),
                        net.jqwik.api.Tuple.of(1, Arbitraries.strings().all().ofMaxLength(3)))
                .list()
                .ofMaxSize(9)
                .map(list -> String.join("", list));
    }

    @Property(seed = "11", tries = 20_000)
    void anyTextParsesOrIsAMistakeWithAPlace(
            @ForAll("scraps") String text, @ForAll boolean individual, @ForAll boolean blankIsZero) {
        try {
            Formula formula = individual
                    ? Formula.individual(text, SCHEMA, blankIsZero)
                    : Formula.aggregated(text, SCHEMA, blankIsZero);
            formula.inputs().forEach(SCHEMA::typeOf);
            if (formula.relatives().isEmpty()) {
                assertThat(formula.type()).isEqualTo(SCHEMA.typeOf(formula.expression()));
            }
        } catch (FormulaException e) {
            assertThat(e.position()).isBetween(1, text.length() + 1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2^3^2, 512",
        "-2^2, -4",
        "2^-1, 0.5",
        "1 or 1 and 0, 1",
        "8/4/2, 1",
        "0.1 + 0.2 == 0.3, 1",
        "1/0, Infinity",
        "0/0, NaN"
    })
    void precedence(String formula, double expected) {
        assertThat(Double.valueOf(value(formula))).isEqualTo(Double.valueOf(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            ~~                 | 1  | the formula ends
            (1 + 2             | 7  | Expected ")"
            1 2                | 3  | an operator or the end
            sum("a) + 1        | 5  | never closed
            1 + summ("a")      | 5  | Did you mean "sum"
            sum(a)             | 5  | a name in quotes
            sum("b")           | 5  | no field "b"
            sum('it''s')       | 5  | needs a number
            "a" * 2            | 1  | write sum("a")
            1 < 2 < 3          | 7  | cannot be chained
            1 = 1              | 3  | Compare with ==
            if(1, 2, 'x')      | 10 | does not go with
            max("d") > 'soon'  | 12 | no date
            field("a")         | 1  | single row
            """)
    void mistakesHaveAPlaceAndAMend(String formula, int position, String words) {
        assertThatThrownBy(() -> value(formula)).isInstanceOfSatisfying(FormulaException.class, mistake -> {
            assertThat(mistake.position()).isEqualTo(position);
            assertThat(mistake.problem()).contains(words);
        });
    }

    @Test
    void aFormulaCannotExhaustTheServer() {
        List<String> formulas = List.of(
                "(".repeat(9000),
                "-".repeat(9000),
                "1" + "+1".repeat(4000),
                "2" + "^2".repeat(4000),
                "min(".repeat(40) + "1" + ",1)".repeat(40),
                " ".repeat(20_000) + "1");
        assertThat(formulas)
                .allSatisfy(formula -> assertThatThrownBy(() -> value(formula)).isInstanceOf(FormulaException.class));
    }
}
