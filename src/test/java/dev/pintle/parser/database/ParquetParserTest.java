package dev.pintle.parser.database;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.IndexOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.duckdb.DuckDBDriver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ParquetParserTest {
    private static final ParquetParser PARSER = new ParquetParser();

    @TempDir
    private Path home;

    private void write(String name, String query) throws IOException, SQLException {
        Path file = home.resolve(name);
        Files.createDirectories(file.getParent());
        try (Connection connection = new DuckDBDriver().connect("jdbc:duckdb:", new Properties());
                Statement statement = connection.createStatement()) {
            statement.execute("COPY (" + query + ") TO '" + file.toString().replace("'", "''") + "' (FORMAT parquet)");
        }
    }

    private Loaded load(String path) throws IOException {
        return Loaded.from(PARSER, home, Map.of("Path", path, "TimeZone", "Europe/Berlin"));
    }

    @Test
    void readsEachTypeExactly() throws Exception {
        write("kinds.parquet", """
                SELECT 255::UTINYINT AS tiny, 4294967295::UINTEGER AS u, 18446744073709551615::UBIGINT AS huge,
                  -9007199254740992 AS id, 0.10::DECIMAL(30, 2) AS price, 0.1::FLOAT AS f, true AS ok, '007' AS code,
                  DATE '1500-03-01' AS "day", TIMESTAMP '2024-09-29 02:30:00.000001' AS wall, TIMESTAMP '1500-03-01 12:00:00' AS old,
                  TIMESTAMP_NS '1969-12-31 23:59:59.999999999' AS nano, TIMESTAMP_MS '2024-01-01 00:00:00.5' AS milli,
                  TIMESTAMPTZ '2024-06-30 22:30:00+00' AS "at", TIMESTAMPTZ '2024-04-06 14:30:00+00' AS twice,
                  TIME '08:15:00' AS t, '\\x00\\xff'::BLOB AS bytes,
                  '00000000-0000-0000-0000-000000000001'::UUID AS uuid
                UNION ALL BY NAME SELECT NULL AS code""");
        assertThat(load("kinds.parquet").byColumn())
                .containsExactly(
                        "tiny INTEGER [255, null]",
                        "u INTEGER [4294967295, null]",
                        "huge STRING [18446744073709551615, null]",
                        "id STRING [-9007199254740992, null]",
                        "price DECIMAL [0.1, null]",
                        "f DOUBLE [0.1, null]",
                        "ok BOOLEAN [true, null]",
                        "code STRING [007, null]",
                        "day DATE [1500-03-01, null]",
                        "wall DATETIME [2024-09-29T02:30:00.000001, null]",
                        "old DATETIME [1500-03-01T12:00, null]",
                        "nano DATETIME [1969-12-31T23:59:59.999999, null]",
                        "milli DATETIME [2024-01-01T00:00:00.500, null]",
                        "at DATETIME [2024-07-01T00:30, null]",
                        "twice DATETIME [2024-04-06T16:30, null]",
                        "t STRING [08:15:00, null]",
                        "bytes STRING [00ff, null]",
                        "uuid STRING [00000000-0000-0000-0000-000000000001, null]");
    }

    @Test
    void flattensRecords() throws Exception {
        write(
                "it's [1].parquet",
                "SELECT {'a\"b': 1, 'city': {'name': 'Oslo'}} AS source, [{'n': 1}] AS list UNION ALL SELECT NULL, NULL");
        write("it's 1.parquet", "SELECT 'another file' AS wrong");
        Loaded loaded = load("it's [1].parquet");
        assertThat(loaded.byColumn())
                .containsExactly(
                        "source.a\"b INTEGER [1, null]",
                        "source.city.name STRING [Oslo, null]",
                        "list STRING [[{'n': 1}], null]");
        assertThat(loaded.warnings()).singleElement().asString().contains("\"list\" holds lists");

        write("clash.parquet", "SELECT {'b': 1} AS a, 2 AS \"a.b\"");
        assertThatThrownBy(() -> load("clash.parquet")).hasMessageContainingAll("\"a.b\"", "Rename");
    }

    @Test
    void aGlobJoinsFilesByColumnNameAndReadsPartitions() throws Exception {
        write("lake/year=2023/shop=007/part.parquet", "SELECT 1 AS n, 'x' AS note");
        write("lake/year=2024/shop=12/part.parquet", "SELECT 'y' AS extra, 2.5 AS n");
        assertThat(load("lake/**/*.parquet").byColumn())
                .containsExactlyInAnyOrder(
                        "n DECIMAL [1, 2.5]",
                        "note STRING [x, null]",
                        "extra STRING [null, y]",
                        "year INTEGER [2023, 2024]",
                        "shop STRING [007, 12]");
        assertThat(load("lake/year=2023/shop=007/part.parquet").columns()).hasSize(2);
        assertThat(PARSER.files(IndexOptions.of("test", home, Map.of("Path", "lake/**/*.parquet"))))
                .hasSize(2);
    }

    @Test
    void aLateLongNumberMakesItsColumnText() throws Exception {
        write(
                "ids.parquet",
                "SELECT CASE WHEN range = 69999 THEN 9007199254740993 ELSE range END AS id FROM range(70000)");
        Loaded loaded = load("ids.parquet");
        assertThat(loaded.columns()).containsExactly(ColumnInfo.of("id", ColumnType.STRING));
        assertThat(loaded.rows()).hasSize(70000).endsWith(List.of("69998"), List.of("9007199254740993"));
    }

    @Test
    void anEmptyTableLoadsAndABrokenFileDoesNot() throws Exception {
        write("empty.parquet", "SELECT 1 AS n WHERE false");
        assertThat(load("empty.parquet").byColumn()).containsExactly("n INTEGER []");
        Files.writeString(home.resolve("text.parquet"), "these are words, and no Parquet");
        assertThatThrownBy(() -> load("text.parquet"))
                .hasMessageContaining("\"text.parquet\"")
                .hasMessageNotContaining("SELECT");

        write("torn.parquet", "SELECT range AS n FROM range(260000)");
        try (FileChannel file = FileChannel.open(home.resolve("torn.parquet"), StandardOpenOption.WRITE)) {
            file.write(ByteBuffer.allocate(100_000), file.size() - 200_000);
        }
        assertThatThrownBy(() -> load("torn.parquet")).isInstanceOf(IOException.class);
    }
}
