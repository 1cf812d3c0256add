package dev.pintle.spi;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the contract to api.txt, so that a plug-in built against an earlier release keeps working. */
class RecordedApiTest {
    private static final Path RECORD = Path.of("../parsers-spi/api.txt");
    private static final Path CURRENT = Path.of("target/api.txt");
    private static final Pattern TYPE = Pattern.compile("(?:class|interface) ([\\w.$]+)");

    @Test
    void theContractIsAsRecorded() throws IOException, URISyntaxException {
        Set<String> current = describe();
        Files.write(CURRENT, current);
        Set<String> recorded = new TreeSet<>(Files.readAllLines(RECORD));

        assertThat(breaks(recorded, current))
                .as("Changes that break existing plug-ins. Add a default method or a new type instead")
                .isEmpty();
        assertThat(current)
                .as(
                        "The contract has grown. To keep the additions for ever, copy %s to api.txt",
                        CURRENT.toAbsolutePath())
                .isEqualTo(recorded);
    }

    @Test
    void aRemovalOrANewDutyIsABreakAndOtherAdditionsAreNot() {
        String type = "A: public interface A";
        String method = "A: public abstract int size()";
        String duty = "A: public abstract void clear()";
        Set<String> recorded = Set.of(type, method);

        assertThat(breaks(recorded, Set.of(type))).containsExactly("removed or changed: " + method);
        assertThat(breaks(recorded, Set.of(type, method, duty))).containsExactly("must now be implemented: " + duty);
        assertThat(breaks(
                        recorded,
                        Set.of(type, method, "A: public default void clear()", "B: public abstract void clear()")))
                .isEmpty();
    }

    private static List<String> breaks(Set<String> recorded, Set<String> current) {
        Stream<String> gone =
                recorded.stream().filter(line -> !current.contains(line)).map(line -> "removed or changed: " + line);
        Stream<String> duties = current.stream()
                .filter(line -> !recorded.contains(line) && line.contains(" abstract "))
                .filter(line -> recorded.stream().anyMatch(old -> typeOf(old).equals(typeOf(line))))
                .map(line -> "must now be implemented: " + line);
        return Stream.concat(gone, duties).toList();
    }

    private static String typeOf(String line) {
        return line.substring(0, line.indexOf(':'));
    }

    /** One line for each public type and each member that a plug-in can reach, as javap prints them. */
    private static Set<String> describe() throws IOException, URISyntaxException {
        Path classes = Path.of(Parser.class.getResource("Parser.class").toURI()).getParent();
        List<String> arguments = new ArrayList<>(List.of("-protected", "-constants"));
        try (Stream<Path> files = Files.walk(classes)) {
            files.map(Path::toString).filter(name -> name.endsWith(".class")).forEach(arguments::add);
        }
        StringWriter listing = new StringWriter();
        PrintWriter writer = new PrintWriter(listing, true);
        int status =
                ToolProvider.findFirst("javap").orElseThrow().run(writer, writer, arguments.toArray(String[]::new));
        assertThat(status).as(listing.toString()).isZero();

        Set<String> lines = new TreeSet<>();
        String type = null;
        for (String line :
                listing.toString().replace("dev.pintle.spi.", "").lines().toList()) {
            if (line.endsWith("{")) {
                Matcher name = TYPE.matcher(line);
                type = line.startsWith("public ") && name.find() ? name.group(1) : null;
            }
            if (type != null && (line.endsWith("{") || line.endsWith(";"))) {
                lines.add(type + ": " + line.substring(0, line.length() - 1).strip());
            }
        }
        return lines;
    }
}
