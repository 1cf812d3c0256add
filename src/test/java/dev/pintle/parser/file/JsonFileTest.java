package dev.pintle.parser.file;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.spi.ColumnType;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonFileTest {
    @TempDir
    Path home;

    private Loaded json(String content, String... settings) throws IOException {
        return Loaded.file(home, "a.json", content.replace('\'', '"'), settings);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'a': 'x', 'b': 1}, {'a': 'y'}, {'b': 2.50, 'a': ''}]",
                "[['a', 'b'], ['x', 1], ['y', null], [null, 2.5]]",
                "[{'a': {}, 'b': {'type': 'number'}}, {'b': 1, 'a': 'x'}, {'a': 'y'}, {'b': 2.5}]",
                "[{'a': {}, 'b': {}}, ['x', 1], ['y'], ['', 2.5]]",
                "{'a': 'x', 'b': 1}\r\n\r\n{'a': 'y', 'b': NaN}\n{'b': '2.5'}",
                "['a', 'b']\n['x', 1]\n['y', null]\n[null, 2.5]",
                "\ufeff// note\n[{'a': 'x', 'b': 1}, null, {'a': 'y'}, {'b': 25e-1},]",
                "{'meta': {'tags': [1], 'links': [{'c': 1}]}, 'body': {'data': [{'a': 'x', 'b': 1}, {'a': 'y'}, {'b': 2.5}]}, 'n': 3}"
            })
    void readsEveryLayout(String content) throws IOException {
        assertThat(json(content).table()).isEqualTo("a STRING|b DECIMAL / x|1 / y| / |2.5");
    }

    @Test
    void flattensObjectsAndKeepsArraysAsText() throws IOException {
        assertThat(json("[{'c': null, 't': [1.10, {'x': 'y'}]}, {'c': {'name': 'n', 'at': {'zip': '007'}}}]")
                        .table())
                .isEqualTo("t STRING|c.name STRING|c.at.zip STRING / [1.10,{\"x\":\"y\"}]|| / |n|007");
    }

    @Test
    void nestedRecordsAreNoMapping() throws IOException {
        assertThat(json("[{'pet': {'type': 'string'}}, {'pet': {'type': 'dog'}}]")
                        .values("pet.type"))
                .containsExactly("string", "dog");
        assertThat(json("[{'pet': {'name': 'Rex'}}, {'pet': null}]").values("pet.name"))
                .containsExactly("Rex", null);
        assertThat(json("[{'pet': {'type': 'date'}}]", "InlineMapping", "false").values("pet.type"))
                .containsExactly("date");
        assertThatThrownBy(() -> json("[{'a': {'type': 'nmber'}}, {'a': 1}]"))
                .hasMessageContaining("Did you mean \"number\"?");
    }

    @Test
    void aMappingIsKnownByThePlainValuesAfterIt() throws IOException {
        assertThat(json("[{' a': {'type': 'string'}, 'b': {}, 'c': {'filters': false}}, {'b': {'x': 2}, ' a': 1}]")
                        .values(" a"))
                .containsExactly("1");
    }

    @Test
    void findsRecordsUnderAKey() throws IOException {
        String content = "{'orders': [{'a': 1}], 'x': {'returns': [{'a': 2}]}}";
        assertThatThrownBy(() -> json(content)).hasMessageContainingAll("\"RecordsKey\"", "\"orders\", \"x.returns\"");
        assertThat(json(content, "RecordsKey", "x.returns").values("a")).containsExactly(2L);
        assertThat(json(content + content, "RecordsKey", "orders").values("a")).containsExactly(1L, 1L);
        assertThatThrownBy(() -> json(content, "RecordsKey", "order")).hasMessageContaining("no array under \"order\"");
    }

    @Test
    void longIdsStayApartAndDecimalsExact() throws IOException {
        assertThat(json("[{'id': 9007199254740992, 'n': 0.10}, {'id': 9007199254740993, 'n': 12345678901234567.89}]")
                        .table())
                .isEqualTo("id STRING|n DECIMAL / 9007199254740992|0.1 / 9007199254740993|12345678901234567.89");
        assertThat(json("[{'n': 1e999999999}]").column("n").type()).isEqualTo(ColumnType.STRING);
    }

    @Test
    void aKeyThatComesLateIsAColumn() throws IOException {
        Loaded loaded = json(
                "{'a': 1}\n".repeat(FileData.SAMPLE_ROWS + 5) + "{'a': 2, 'b': true}",
                "Mapping",
                "{\"b\": \"hidden\"}");
        assertThat(loaded.values("b"))
                .hasSize(FileData.SAMPLE_ROWS + 6)
                .startsWith((Object) null)
                .endsWith(true);
        assertThat(loaded.column("b").hidden()).isTrue();
    }

    @Test
    void faultsNameTheirPlace() {
        assertThatThrownBy(() -> json("[{'a': 1},\n{'a': 2}"))
                .hasMessageContainingAll("\"a.json\", line 2", "breaks off");
        assertThatThrownBy(() -> json("[{'a': 1},\n{'a' 2}]")).hasMessageContaining("line 2, column");
        assertThatThrownBy(() -> json("[{'a': 1}, {'a': 2, 'a': 3}]"))
                .hasMessageContainingAll("record 2", "\"a\" twice");
        assertThatThrownBy(() -> json("[{'a.b': 1, 'a': {'b': 3}}]")).hasMessageContaining("\"a.b\" twice");
        assertThatThrownBy(() -> json("[['a'], [1, 2]]")).hasMessageContaining("2 cells");
        assertThatThrownBy(() -> json("[['x', 1], ['y', 2]]")).hasMessageContaining("\"HeaderRow\"");
        assertThatThrownBy(() -> json("[{'a': 1}, 5]")).hasMessageContaining("must be an object or an array");
        assertThatThrownBy(() -> json("[{'a': 1}] {'a': 2}")).hasMessageContaining("goes on");
        assertThatThrownBy(() -> json("[]")).hasMessageContaining("no records");
        assertThatThrownBy(() -> json("[{'a': {'type': 'number'}},\n{'a': 'x'}]"))
                .hasMessageContaining("line 2 (record 1), column \"a\": the value \"x\"");
    }

    @Test
    void skipsBrokenLines() throws IOException {
        String content = "{\"a\": 1}\n{\"a\": \n{\"a\": 3}\noops\n";
        assertThatThrownBy(() -> Loaded.file(home, "a.jsonl", content)).hasMessageContaining("is not valid JSON");
        Loaded loaded = Loaded.file(home, "a.jsonl", content, "SkipBadRows", "true");
        assertThat(loaded.values("a")).containsExactly(1L, 3L);
        assertThat(loaded.skipped).hasSize(2).first().asString().contains("line 2");
    }

    @Test
    void enforcesItsLimits() {
        assertThatThrownBy(() -> json("[" + "{'a':".repeat(100_000))).hasMessageContaining("100 levels");
        assertThatThrownBy(() -> json("[{'a': '" + "x".repeat(1_100_000) + "'}]"))
                .hasMessageContaining("1,000,000");
        String keys = IntStream.range(0, 5001).mapToObj(i -> "'k" + i + "': 1").collect(Collectors.joining(","));
        assertThatThrownBy(() -> json("[{" + keys + "}]")).hasMessageContaining("5000 columns");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'columns': ['a', 'b'], 'index': [0, 1], 'data': [['x', 'y'], ['z', 'w']]}",
                "{'result': {'fields': [{'name': 'a', 'of': {'name': 'c'}}, {'name': 'b'}], 'rows': [['x', 'y'], ['z', 'w']]}}",
                "{'headers': ['a', 'b'], 'rows': [['a', 'b'], ['x', 'y'], ['z', 'w']]}"
            })
    void namesBesideTheArraysAreTheHeader(String content) throws IOException {
        assertThat(json(content).table()).isEqualTo("a STRING|b STRING / x|y / z|w");
    }

    @Test
    void namesAfterTheArraysDoNotCostARecord() throws IOException {
        String content = "{'data': [['x', 'y'], ['z', 'w']], 'columns': ['a', 'b']}";
        assertThatThrownBy(() -> json(content)).hasMessageContaining("\"HeaderRow\"");
        assertThat(json(content, "HeaderRow", "0").rows).hasSize(2);
    }
}
