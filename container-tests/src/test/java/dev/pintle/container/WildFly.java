package dev.pintle.container;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Sets up the running WildFly with its own tools, as docs/deployment.md describes. */
final class WildFly {
    /** The copy of standalone/ that arquillian.xml has made for this run. */
    private static final Path BASE = Path.of("target/wildfly-base").toAbsolutePath();

    private WildFly() {}

    static void addUser(String name, String password, String group) throws IOException, InterruptedException {
        run("add-user", "-a", "-sc", BASE.resolve("configuration").toString(), "-u", name, "-p", password, "-g", group);
    }

    static boolean isInUse() {
        return System.getProperty("wildfly.home") != null;
    }

    /** Runs one of the scripts in server-config/wildfly. */
    static void apply(String script) throws IOException, InterruptedException {
        run(
                "jboss-cli",
                "--connect",
                "--controller=127.0.0.1:" + System.getProperty("management.port"),
                "--file=" + script);
    }

    private static void run(String tool, String... arguments) throws IOException, InterruptedException {
        String script = tool + (File.separatorChar == '\\' ? ".bat" : ".sh");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("wildfly.home"), "bin", script).toString()));
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command)
                .directory(new File("../server-config/wildfly"))
                .redirectErrorStream(true)
                .start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(output).isZero();
    }
}
