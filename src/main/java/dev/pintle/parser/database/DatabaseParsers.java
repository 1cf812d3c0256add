package dev.pintle.parser.database;

import dev.pintle.parser.BuiltInParser;
import java.sql.Driver;
import java.util.List;
import java.util.function.Supplier;

/** The parsers of databases and Parquet files. */
public final class DatabaseParsers {
    private DatabaseParsers() {}

    /** @param drivers the JDBC drivers that plug-ins bring */
    public static List<BuiltInParser> all(Supplier<List<Driver>> drivers) {
        return List.of(new DatabaseParser(drivers), new ParquetParser());
    }
}
