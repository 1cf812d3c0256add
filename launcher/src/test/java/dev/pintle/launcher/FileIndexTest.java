package dev.pintle.launcher;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileIndexTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            sales.csv          | sales      | csv
            sales.2024.TSV     | sales.2024 | csv
            sales              | sales      | csv
            events.JSONL.gz    | events     | json
            Q1 (final).xlsx    | Q1 (final) | xlsx
            facts.parquet      | facts      | parquet
            .hidden            | .hidden    | csv
            ..csv              | data       | csv
            """)
    void anIndexIsNamedAfterItsFile(String file, String name, String type) {
        Path path = Path.of(file);

        assertThat(FileIndex.of(List.of(path))).containsExactly(new FileIndex(name, type, path));
    }

    @Test
    void aRepeatedNameGetsANumber() {
        List<Path> files = List.of(Path.of("a/sales.csv"), Path.of("b/Sales.json"), Path.of("sales-2.csv"));

        assertThat(FileIndex.of(files)).extracting(FileIndex::name).containsExactly("sales", "Sales-2", "sales-2-2");
    }

    @Test
    void aNameStaysTextInTheDataSources() {
        FileIndex index = new FileIndex("\"ü\"", "csv", Path.of("x.csv"));

        assertThat(FileIndex.dataSources(List.of(index)))
                .isEqualTo("[{\"Type\":\"csv\",\"Indexes\":{\"\\u0022\\u00fc\\u0022\":{\"Path\":\"x.csv\"}}}]");
    }
}
