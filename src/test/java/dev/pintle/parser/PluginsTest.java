package dev.pintle.parser;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.query.Expression;
import dev.pintle.query.RowQuery;
import dev.pintle.spi.Parser;
import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real jars, compiled here as a third party would, dropped into one home. */
class PluginsTest {
    private static final String PARSER = """
            import dev.pintle.spi.*;
            public class %s implements Parser {
                public String type() { return "%s"; }
                public ParsedData parse(IndexOptions options) {
                    return new ParsedData() {
                        boolean done;
                        public java.util.List<ColumnInfo> columns() { return java.util.List.of(ColumnInfo.of("Word", ColumnType.STRING)); }
                        public Object[][] nextBatch() {
                            if (done) { return null; }
                            done = true;
                            %s
                        }
                        public void close() {}
                    };
                }
            }
            """;
    private static final String LIBRARY =
            "package com.fasterxml.jackson.core; public class JsonFactory { public static String word() { return \"%s\"; } }";
    private static final String USES_LIBRARY =
            "return new Object[][] {{com.fasterxml.jackson.core.JsonFactory.word()}};";

    @TempDir
    static Path home;

    @TempDir
    static Path build;

    private static TestServer server;

    @BeforeAll
    static void start() throws IOException {
        Path parsers = Files.createDirectories(home.resolve("parsers"));
        for (String name : List.of("one", "two")) {
            Path classes = compile(
                    Map.of("JsonFactory", LIBRARY.formatted(name), "Own", PARSER.formatted("Own", name, USES_LIBRARY)));
            jar(parsers.resolve(name + "/library.jar"), classes, "com", Map.of());
            jar(parsers.resolve(name + "/parser.jar"), classes, "Own", Map.of("Parser", "Own"));
        }
        Path classes = compile(
                Map.of(
                        "Twin", PARSER.formatted("Twin", "twin", "return null;"),
                        "Throws", PARSER.formatted("Throws", "throws", "throw new StackOverflowError(\"too deep\");"),
                        "Wrong", PARSER.formatted("Wrong", "wrong", "return new Object[][] {{\"fine\"}, {42}};"),
                        "Peek",
                                PARSER.formatted(
                                        "Peek",
                                        "peek",
                                        "return new Object[][] {{\"\" + Thread.currentThread().getContextClassLoader().getResource(\"dev/pintle/Pintle.class\")}};"),
                        "Allow",
                                "import dev.pintle.spi.*; public class Allow implements ServerFilter { public java.util.List<MemberRule> rules(FilterRequest request) { return java.util.List.of(); } }"));
        jar(parsers.resolve("first.jar"), classes, "Twin", Map.of("Parser", "Twin"));
        jar(parsers.resolve("second.jar"), classes, "Twin", Map.of("Parser", "Twin"));
        jar(parsers.resolve("mixed.jar"), classes, "", Map.of("Parser", "Missing\nThrows\nWrong\nPeek"));
        jar(build.resolve("allow.jar"), classes, "Allow", Map.of("ServerFilter", "Allow"));
        jar(build.resolve("lost.jar"), classes, "Twin", Map.of("ServerFilter", "Allow"));
        Files.writeString(parsers.resolve("broken.jar"), "not a jar");
        String sources = Stream.of("one", "two", "twin", "throws", "wrong", "peek", "unknown")
                .map(type -> "{\"Type\": \"" + type + "\", \"Indexes\": {\"" + type + "\": {\"AnyKey\": 1}}}")
                .collect(Collectors.joining(","));
        server = TestServer.start(home, "{\"DataSources\": [" + sources + "]}");
    }

    @AfterAll
    static void stop() {
        server.close();
    }

    private static Object word(String index) {
        return server.view(index)
                .rows(RowQuery.of(List.of(Expression.field("Word"))))
                .get(0)
                .get(0);
    }

    private static String failure(String index) {
        return server.pintle().indexes().failure(index).orElseThrow();
    }

    @Test
    void eachPluginHasItsOwnVersionOfALibraryThatTheServerHasToo() {
        assertThat(List.of(word("one"), word("two"))).containsExactly("one", "two");
    }

    @Test
    void aPluginDoesNotSeeTheServerAndSurvivesABrokenNeighbourInItsJar() {
        assertThat(word("peek")).isEqualTo("null");
    }

    @Test
    void twoParsersOfOneTypeNameBothJars() {
        assertThat(failure("twin")).contains("first.jar and by second.jar");
    }

    @Test
    void aParserThatThrowsNamesItsJar() {
        assertThat(failure("throws")).contains("mixed.jar", "too deep");
    }

    @Test
    void aCellOfTheWrongTypeNamesItsRowAndColumn() {
        assertThat(failure("wrong")).contains("Row 2, column \"Word\"", "\"42\"", "takes a String");
    }

    @Test
    void anUnknownTypeNamesTheJarsThatCouldNotBeRead() {
        assertThat(failure("unknown"))
                .contains("No parser has the type \"unknown\"", "broken.jar is not a readable jar", "Missing");
    }

    @Test
    void aServerFilterThatIsLostOrDamagedDeniesEverything(@TempDir Path folder) throws IOException {
        Path jar = folder.resolve("filter.jar");
        try (Plugins plugins = new Plugins(folder, List.of())) {
            assertThatThrownBy(
                            () -> plugins.serverFilters(Set.of("Allow")).get(0).rules(null))
                    .hasMessageContaining("required server filter Allow");

            Files.copy(build.resolve("allow.jar"), jar);
            plugins.rescan();
            assertThat(plugins.serverFilters(Set.of("Allow")).get(0).rules(null))
                    .isEmpty();

            Files.delete(jar);
            Files.writeString(jar, "half a jar");
            plugins.rescan();
            assertThatThrownBy(() -> plugins.serverFilters().get(0).rules(null)).hasMessageContaining("filter.jar");
        }
        Files.copy(build.resolve("lost.jar"), jar, StandardCopyOption.REPLACE_EXISTING);
        try (Plugins plugins = new Plugins(folder, List.of())) {
            assertThatThrownBy(() -> plugins.serverFilters().get(0).rules(null)).hasMessageContaining("filter.jar");
        }
    }

    private static Path compile(Map<String, String> sources) throws IOException {
        Path folder = Files.createTempDirectory(build, "classes");
        String contract = Path.of(URI.create(Parser.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toString()))
                .toString();
        List<String> arguments = new ArrayList<>(List.of("-proc:none", "-cp", contract, "-d", folder.toString()));
        for (Map.Entry<String, String> source : sources.entrySet()) {
            arguments.add(Files.writeString(folder.resolve(source.getKey() + ".java"), source.getValue())
                    .toString());
        }
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
        return folder;
    }

    private static void jar(Path jar, Path classes, String prefix, Map<String, String> services) throws IOException {
        Files.createDirectories(jar.getParent());
        try (JarOutputStream output = new JarOutputStream(Files.newOutputStream(jar));
                Stream<Path> files = Files.walk(classes)) {
            for (Path file : files.toList()) {
                String name = classes.relativize(file).toString().replace('\\', '/');
                if (name.startsWith(prefix) && name.endsWith(".class")) {
                    output.putNextEntry(new JarEntry(name));
                    Files.copy(file, output);
                }
            }
            for (Map.Entry<String, String> service : services.entrySet()) {
                output.putNextEntry(new JarEntry("META-INF/services/dev.pintle.spi." + service.getKey()));
                output.write(service.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
