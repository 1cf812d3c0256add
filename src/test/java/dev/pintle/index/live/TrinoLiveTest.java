package dev.pintle.index.live;

import dev.pintle.testing.Databases;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;

@Tag("trino")
class TrinoLiveTest extends LiveIndexContract {
    @Override
    protected Databases.Database createDatabase() {
        return Databases.trino("memory");
    }

    @Override
    protected void prepare(Path home) throws IOException {
        Databases.installDriver(io.trino.jdbc.TrinoDriver.class, home);
    }

    @Override
    protected String slowQuery() {
        return "SELECT partkey AS n FROM tpch.sf100.lineitem";
    }

    @Override
    protected String runningQuery(String text) {
        return "SELECT count(*) FROM system.runtime.queries WHERE \"end\" IS NULL AND query LIKE 'SELECT%" + text
                + "%) source%'" + " AND source = 'Pintle'";
    }
}
