package dev.pintle.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.error.PintleException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigurationTest {
    @TempDir
    Path home;

    private Configuration read(String json, Map<String, String> environment) throws IOException {
        Files.writeString(home.resolve("pintle.json"), json);
        return read(environment);
    }

    private Configuration read(Map<String, String> environment) {
        return Configuration.read(
                home,
                environment,
                type -> type.equals("csv") ? Optional.of(Set.of("Path", "Delimiter")) : Optional.empty());
    }

    @Test
    void takesTheVendorsLooseForms() throws IOException {
        Files.writeString(home.resolve("flexmonster-config.json"), "\ufeff" + """
                { // a comment
                  "datasources": [{"TYPE": "CSV", "delimiter": ";", "indexes": {"Sales": {"path": "a.csv"}, "b": {"Delimiter": "|", "RefreshTime": 0.5},}}],
                  "Port": "9500", "HTTPS": {"Enabled": true},
                  "DataStorageOptions": {"DataRefreshTime": "60", "CacheSizeLimit": "3"}}
                """);
        Configuration configuration = read(Map.of());
        assertThat(configuration.indexes())
                .containsExactly(
                        new IndexDefinition(
                                "Sales", "csv", Map.of("Path", "a.csv", "Delimiter", ";"), Duration.ofHours(1)),
                        new IndexDefinition(
                                "b", "csv", Map.of("Delimiter", "|", "RefreshTime", "0.5"), Duration.ofSeconds(30)));
        assertThat(configuration.cacheBytes()).isEqualTo(3 * 1024 * 1024);
        assertThat(configuration.security().open()).isTrue();
    }

    @Test
    void aPluginTakesAnyKeyAndTheEnvironmentIsReadOnce() throws IOException {
        Configuration configuration = read("""
                {"DataSources": [{"Type": "mine", "Indexes": {"a": null, "b": {"Secret": "x${env:WORD}y", "List": [1, "two"]}}}]}
                """, Map.of("WORD", "$1\\${env:WORD}"));
        assertThat(configuration.indexes().get(0).settings()).isEmpty();
        assertThat(configuration.indexes().get(1).settings())
                .isEqualTo(Map.of("Secret", "x$1\\${env:WORD}y", "List", "[1,\"two\"]"));
    }

    @Test
    void theLaunchersFilesNeedNoConfigurationAndAreTakenAsWritten() {
        Configuration configuration = read(Map.of(
                "PINTLE_DATA_SOURCES", "[{\"Type\": \"csv\", \"Indexes\": {\"a\": {\"Path\": \"${env:X}.csv\"}}}]"));
        assertThat(configuration.indexes().get(0).get("path")).contains("${env:X}.csv");
    }

    @Test
    void aMissingFileSaysWhereItWasSought() {
        assertThatThrownBy(() -> read(Map.of())).hasMessageStartingWith("There is no pintle.json in " + home);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"Securty": {}}                                                    | has the unknown key "Securty". Did you mean "Security"?
            {"Security": {}, "security": {}}                                   | has the key "Security" twice
            {"Security": {"Roles": {"a": {}, "a": {}}}}                        | Duplicate field 'a'
            {"Security": {"Roles": {"a": {"Indexes": {"s": {"Filter": []}}}}}} | Security.Roles.a.Indexes.s has the unknown key "Filter". Did you mean "Filters"?
            {"DataSources": [{"Type": "csv", "Indexes": {"s": {"Pth": "a"}}}]} | DataSources[0].Indexes.s has the unknown key "Pth". Did you mean "Path"?
            {"DataSources": [{"Type": "csv", "Indices": {}}]}                  | Did you mean "Indexes"?
            {"DataSources": [{"Indexes": {"s": {}}}]}                          | DataSources[0].Type is missing
            {"DataSources": [{"Type": "x", "Indexes": {"a/b": {}}}]}           | cannot name an index
            {"DataSources": [{"Type": "x", "Indexes": {"s": {"Mode": "on"}}}]} | Mode must be "load" or "live"
            {"DataSources": [{"Type": "x", "Indexes": {"s": {"TimeZone": "Mars"}}}]} | TimeZone must be a zone
            {"DataSources": [{"Type": "x", "Indexes": {"s": {}}}, {"Type": "y", "Indexes": {"s": {}}}]} | is the second index of that name
            {"DataSources": [{"Type": "${env:NONE}"}]}                         | DataSources[0].Type needs the environment variable "NONE"
            {"Limits": {"QuerySeconds": 0}}                                    | Limits.QuerySeconds must be a whole number from 1
            {"Security": {"Tokens": [{"Token": hunter2}]}}                     | is not valid JSON at line 1
            """)
    void aFaultNamesTheFileTheKeyAndTheMend(String json, String complaint) {
        assertThatThrownBy(() -> read(json, Map.of()))
                .isInstanceOf(PintleException.class)
                .hasMessageStartingWith(home.resolve("pintle.json").toString())
                .hasMessageContaining(complaint)
                .hasMessageNotContaining("hunter2");
    }
}
