package dev.pintle.cube;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.index.Schemas;
import dev.pintle.query.Hierarchy;
import dev.pintle.query.Schema;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.IndexOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Grids and access rules know fields, hierarchies and measures by one name, which must not mean two things. */
class SharedNamesTest {
    private static final ColumnInfo FARM = ColumnInfo.of("Farm", ColumnType.STRING);
    private static final ColumnInfo PLOT = ColumnInfo.of("Plot", ColumnType.STRING);
    private static final ColumnInfo KG = ColumnInfo.of("Kg", ColumnType.INTEGER);

    private static Schema declared(String cube, ColumnInfo... columns) {
        String setting = cube.replace('\'', '"').replace('`', '\'');
        return Schemas.of(List.of(columns), IndexOptions.of("harvest", Path.of(""), Map.of("Cube", setting)));
    }

    private static Schema withHierarchy(String name, String levels) {
        return declared(
                "{'Dimensions': [{'Name': 'D', 'Hierarchies': [{'Name': '" + name + "', 'Levels': [" + levels
                        + "]}]}]}",
                FARM,
                PLOT,
                KG);
    }

    @Test
    void aHierarchyMayHaveTheNameOfItsTopLevel() {
        assertThat(withHierarchy("Farm", "{'Field': 'Farm'}, {'Field': 'Plot'}").hierarchies())
                .map(Hierarchy::name)
                .containsExactly("Farm");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            Plot | {'Field': 'Farm'}, {'Field': 'Plot'}
            Farm | {'Name': 'All', 'Constant': 'All'}, {'Field': 'Farm'}
            Kg   | {'Field': 'Farm'}
            """)
    void aHierarchyMayNotHaveTheNameOfAnotherField(String name, String levels) {
        assertThatThrownBy(() -> withHierarchy(name, levels))
                .hasMessageStartingWith("The hierarchy \"" + name + "\" has the name of a field");
    }

    @Test
    void aHierarchyDoesNotKeepAHiddenFieldsName() {
        Schema schema = withHierarchy("Farm", "{'Field': 'Farm'}, {'Field': 'Plot'}");
        assertThat(schema.without(Set.of("Farm")).hierarchies()).isEmpty();
        assertThat(schema.without(Set.of("Plot")).hierarchies())
                .map(Hierarchy::levels)
                .containsExactly(List.of("Farm"));
    }

    @Test
    void aSourcesHierarchyMayNotHaveTheNameOfAnotherField() {
        assertThatThrownBy(() -> declared("{}", FARM.withLevel("Kg", null), PLOT.withLevel("Kg", "Farm"), KG))
                .hasMessageStartingWith("The hierarchy \"Kg\" has the name of a field");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            {'Name': 'Kg', 'Formula': 'sum(`Kg`) / count(`Plot`)'}
            {'Name': 'Farm', 'Field': 'Kg'}
            {'Name': 'Kg', 'Aggregation': 'countrows'}
            """)
    void aMeasureMayHaveOnlyTheNameOfTheFieldThatItAggregates(String measure) {
        assertThatThrownBy(() -> declared("{'Measures': [" + measure + "]}", FARM, PLOT, KG))
                .hasMessageContaining("Measures[0].Name is the name of a field");
    }
}
