package dev.pintle.cube;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.config.IndexDefinition;
import dev.pintle.query.Field;
import dev.pintle.query.Hierarchy;
import dev.pintle.query.NamedMeasure;
import dev.pintle.query.Schema;
import dev.pintle.query.ValueType;
import dev.pintle.testing.TestServer;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CubeDeclarationTest {
    private static final Schema SOURCE = new Schema(
            List.of(
                    Field.of("Farm", ValueType.STRING),
                    Field.of("Sown", ValueType.DATE),
                    Field.of("Picked", ValueType.DATE),
                    Field.of("Kg", ValueType.INTEGER)),
            List.of(),
            List.of(),
            null,
            ZoneOffset.UTC);

    private static Schema declared(String cube) {
        return CubeDeclaration.apply(SOURCE, "harvest", cube.replace('\'', '"').replace('`', '\''));
    }

    @Test
    void anUnknownKeyStopsStartUp(@TempDir Path home) {
        String configuration = """
                {"DataSources": [{"Type": "csv", "Indexes": {"a": {"Path": "a.csv", "Cube": {"Mesures": []}}}}]}""";
        assertThatThrownBy(() -> TestServer.start(home, configuration).close())
                .hasMessageContaining("Did you mean \"Measures\"?");
    }

    @Test
    void levelsOfOneNameStayApartAndGoWithTheirField() {
        Schema schema = declared("""
                {'measuresDimension': {'measures': [{'name': 'Kg', 'field': 'Kg'}, {'name': 'Twice', 'formula': '2 * measure(`Kg`)'}]},
                 'dimensions': [{'name': 'Time', 'hierarchies': [
                   {'name': 'Spring', 'levels': [{'name': 'Year', 'field': 'Sown', 'datePart': 'year'}]},
                   {'name': 'Autumn', 'levels': [{'name': 'Year', 'field': 'Picked', 'datePart': 'year'}]}]}]}""");
        assertThat(schema.hierarchies())
                .map(Hierarchy::levels)
                .containsExactly(List.of("Year"), List.of("Autumn.Year"));
        assertThat(schema.measures()).map(NamedMeasure::name).containsExactly("Kg", "Twice");
        Schema narrowed = schema.without(Set.of("Picked", "Kg"));
        assertThat(narrowed.fields()).map(Field::name).containsExactly("Farm", "Sown", "Year");
        assertThat(narrowed.measures()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'Field': 'Fram'}                                    | Levels[0].Field names "Fram", which the index does not have. Did you mean "Farm"?
            {'Name': 'A', 'Feild': 'Farm'}                       | Levels[0] has the unknown key "Feild"
            {'Name': 'A', 'Field': 'Farm', 'Constant': 'x'}      | Levels[0] needs exactly one of
            {'Constant': 'x'}                                    | Levels[0].Name is missing
            {'Name': 'A', 'Field': 'Kg', 'DatePart': 'year'}     | Levels[0].DatePart needs a date
            {'Name': 'A', 'Field': 'Sown', 'DatePart': 'week'}   | Levels[0].DatePart must be year,
            {'Name': 'A', 'Expression': '1 +'}                   | Levels[0].Expression has a mistake at position 4
            {'Field': 'Farm'}, {'Field': 'Farm'}                 | Levels[1] repeats the level
            ~~                                                   | Levels needs at least one item
            """)
    void aLevelsMistakeNamesItsKey(String levels, String message) {
        assertThatThrownBy(() -> declared(
                        "{'Dimensions': [{'Name': 'D', 'Hierarchies': [{'Name': 'H', 'Levels': [" + levels + "]}]}]}"))
                .hasMessageStartingWith("The Cube of the index \"harvest\": Dimensions[0].Hierarchies[0]." + message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'Name': 'A'}                                             | Measures[0] needs exactly one of
            {'Name': 'A', 'Field': 'Farm'}                            | Measures[0].Aggregation "sum" needs a number
            {'Name': 'A', 'Field': 'Kg', 'Aggregation': 'percent'}    | Measures[0].Aggregation must be one of
            {'Name': 'A', 'Formula': 'measure(`A`)'}                  | Measures[0].Formula has a mistake at position 9
            {'Name': 'A', 'Formula': 'percent(`Kg`)'}                 | Measures[0].Formula compares cells
            {'Name': 'A', 'Field': 'Kg'}, {'Name': 'A', 'Field': 'Kg'} | Measures[1].Name is already
            """)
    void aMeasuresMistakeNamesItsKey(String measures, String message) {
        assertThatThrownBy(() -> declared("{'Measures': [" + measures + "]}")).hasMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'Mesures': []}                                                      | has the unknown key "Mesures"
            {'Dimensions': [{'Name': 'D', 'Hierarchies': [{'Name': 'H', 'Levels': [{'Feld': 'A'}]}]}]} | Did you mean "Field"?
            {'Measures': [{'Name': 'A', 'Field': 'Any', 'Aggregation': 'mean'}]} | Aggregation must be one of
            {'Measures': [{'Name': 'A', 'Formula': '1', 'Individual': 3}]}       | Individual must be true or false
            {'Measures': [{'Name': 'A', 'Formula': 1}]}                          | Formula must be text
            []                                                                   | must be an object
            """)
    void aMistakeOfFormIsFoundWithoutTheSource(String cube, String message) {
        IndexDefinition index =
                new IndexDefinition("harvest", "csv", Map.of("Cube", cube.replace('\'', '"')), Duration.ZERO);
        assertThatThrownBy(() -> CubeForm.check(index)).hasMessageContaining(message);
    }
}
