package dev.pintle.launcher;

import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/**
 * Builds what is stale in a source checkout, then hands over to the launcher. Java runs this file from source, before
 * anything is built, so it can use only the JDK.
 */
public final class Checkout {
    private static final List<String> SOURCES = List.of(
            "pom.xml",
            "parsers-spi/pom.xml",
            "parsers-spi/src/main",
            "sample-parsers/pom.xml",
            "sample-parsers/src/main",
            "src/pom.xml",
            "src/main",
            "launcher/pom.xml",
            "launcher/src/main");

    /** Every build writes it anew and last, so its age is that of the last build that succeeded. */
    private static final String LAUNCHER = "launcher/target/pintle-launcher.jar";

    private static final List<String> PRODUCTS = List.of(
            LAUNCHER,
            "launcher/target/payara-micro.jar",
            "launcher/target/pintle-sample-parsers.jar",
            "src/target/pintle.war");

    private Checkout() {}

    /** @param arguments the checkout's folder, then the launcher's own */
    public static void main(String[] arguments) throws Exception {
        Path root = Path.of(arguments[0]).toRealPath();
        if (isStale(root) && !build(root)) {
            System.exit(1);
        }
        // A copy, because a later build may rewrite the jar while this launcher still loads classes from it.
        Path jar = Files.write(Files.createTempFile("pintle", ".jar"), Files.readAllBytes(root.resolve(LAUNCHER)));
        jar.toFile().deleteOnExit();
        System.setProperty("pintle.checkout", root.toString());
        new URLClassLoader(new URL[] {jar.toUri().toURL()})
                .loadClass("dev.pintle.launcher.Launcher")
                .getMethod("main", String[].class)
                .invoke(null, (Object) Arrays.copyOfRange(arguments, 1, arguments.length));
    }

    static boolean isStale(Path root) throws IOException {
        if (!PRODUCTS.stream().map(root::resolve).allMatch(Files::exists)) {
            return true;
        }
        long built = root.resolve(LAUNCHER).toFile().lastModified();
        for (String source : SOURCES) {
            // Folders count too: deleting a file changes only its folder's time.
            try (Stream<Path> paths = Files.walk(root.resolve(source))) {
                if (paths.anyMatch(path -> path.toFile().lastModified() > built)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean build(Path root) throws IOException, InterruptedException {
        Path target = Files.createDirectories(root.resolve("target"));
        Path log = target.resolve("build.log");
        try (FileChannel turn =
                FileChannel.open(target.resolve("build.lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE)) {
            turn.lock();
            if (!isStale(root)) {
                return true;
            }
            System.out.println("Building Pintle. The first build also fetches its libraries.");
            Process maven;
            try {
                maven = new ProcessBuilder(
                                File.separatorChar == '\\' ? "mvn.cmd" : "mvn",
                                "--batch-mode",
                                "--quiet",
                                "-Dquick",
                                "-Dmaven.test.skip",
                                "--projects",
                                "launcher",
                                "--also-make",
                                "package")
                        .directory(root.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start();
            } catch (IOException e) {
                System.err.println("Building needs Maven 3.8 or later. Install it, so that mvn is on the PATH.");
                return false;
            }
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                maven.descendants().forEach(ProcessHandle::destroy);
                maven.destroy();
            }));
            if (maven.waitFor() != 0) {
                System.err.print(new String(Files.readAllBytes(log), Charset.defaultCharset()));
                System.err.println("The build failed.");
                return false;
            }
            return true;
        }
    }
}
