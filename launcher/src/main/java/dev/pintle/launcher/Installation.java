package dev.pintle.launcher;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/**
 * Where the parts lie, in a source checkout or an unpacked release.
 *
 * @param launcher the jar of this class
 * @param libraries the folder with Payara Micro and the sample plug-in
 */
record Installation(Path root, Path launcher, Path libraries, Path war) {
    private static final String SAMPLES = "pintle-sample-parsers.jar";

    static Installation find() throws URISyntaxException {
        Path launcher = Path.of(Installation.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        String checkout = System.getProperty("pintle.checkout");
        if (checkout != null) {
            Path root = Path.of(checkout);
            return new Installation(
                    root, launcher, root.resolve("launcher/target"), root.resolve("src/target/pintle.war"));
        }
        Path libraries = launcher.resolve("..").normalize();
        return new Installation(
                libraries.resolve("..").normalize(), launcher, libraries, libraries.resolve("pintle.war"));
    }

    Path payara() {
        return libraries.resolve("payara-micro.jar");
    }

    /** Payara's commands for "preboot" or "postboot". */
    Path commands(String phase) {
        return root.resolve("server-config/payara/" + phase + ".txt");
    }

    Path demo() {
        return root.resolve("server-config/demo");
    }

    /** Puts the current sample plug-in into the demo home. */
    void installSamples() throws IOException {
        Path source = libraries.resolve(SAMPLES);
        Path installed = Files.createDirectories(demo().resolve("parsers")).resolve(SAMPLES);
        if (!Files.exists(installed) || Files.mismatch(source, installed) >= 0) {
            Files.copy(source, installed, StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
