package dev.pintle.config;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What the home's configuration file declares.
 *
 * @param cacheBytes the room for reusing earlier results; 0 turns reuse off
 * @param sections the whole file, from which a protocol or store reads its own section
 */
public record Configuration(
        Path home,
        List<IndexDefinition> indexes,
        SecuritySettings security,
        Limits limits,
        long cacheBytes,
        JsonNode sections) {
    private static final Logger LOG = Logger.getLogger(Configuration.class.getName());
    private static final Pattern REFERENCE = Pattern.compile("\\$\\{env:([^}]*)}");
    private static final String ADDED_SOURCES = "PINTLE_DATA_SOURCES";
    private static final List<String> FILES = List.of("pintle.json", "flexmonster-config.json");
    private static final List<String> KEYS = List.of(
            "$schema",
            "DataSources",
            "Security",
            "DataStorageOptions",
            "Limits",
            "Flexmonster",
            "ConnectReport",
            "Catalog",
            "Admin");
    private static final List<String> VENDOR_KEYS = List.of("Port", "LoggerMinLevel", "HTTPS", "ReportSharingOptions");

    public Configuration {
        indexes = List.copyOf(indexes);
    }

    /** The folder for all that Pintle writes. */
    public Path store() {
        return home.resolve("store");
    }

    /** The folder of plug-ins and JDBC drivers. */
    public Path parsers() {
        return home.resolve("parsers");
    }

    /** @throws PintleException with BAD_CONFIGURATION, naming the file, the key and the mend */
    public static Configuration read(Path home, Map<String, String> environment, IndexDefinition.Validator validator) {
        Path folder = home.toAbsolutePath().normalize();
        // The launcher names its FILE arguments here. They are taken as written, whatever a file is called.
        JsonNode added = Json.parseSettings(ADDED_SOURCES, environment.getOrDefault(ADDED_SOURCES, "null"));
        Path file = FILES.stream()
                .map(folder::resolve)
                .filter(Files::exists)
                .findFirst()
                .orElse(folder.resolve(FILES.get(0)));
        JsonNode root = parse(file, added.isPresent()).required().mapTexts(text -> expand(text, environment));
        root.allowOnly(Stream.concat(KEYS.stream(), VENDOR_KEYS.stream()).toList());
        JsonNode storage =
                root.get("DataStorageOptions").allowOnly("DataRefreshTime", "CacheSizeLimit", "KeepDataOnRefresh");
        Stream.concat(VENDOR_KEYS.stream().map(root::get), Stream.of(storage.get("KeepDataOnRefresh")))
                .filter(JsonNode::isPresent)
                .forEach(key -> LOG.info(() -> key.path() + " in " + file.getFileName() + " has no effect in Pintle."));
        return new Configuration(
                folder,
                indexes(
                        Stream.concat(root.get("DataSources").items().stream(), added.items().stream())
                                .toList(),
                        IndexDefinition.minutes(storage.get("DataRefreshTime"), Duration.ZERO),
                        validator),
                SecuritySettings.read(root.get("Security")),
                Limits.read(root.get("Limits")),
                storage.get("CacheSizeLimit").integerOr(100, 0, 1 << 20) << 20,
                root);
    }

    private static JsonNode parse(Path file, boolean optional) {
        try {
            return Json.parseSettings(
                    file.toString(),
                    optional && Files.notExists(file) ? new byte[] {'{', '}'} : Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            throw new PintleException(
                    ErrorCode.BAD_CONFIGURATION,
                    "There is no pintle.json in " + file.getParent()
                            + ". Create one, or point PINTLE_HOME at the folder that has it.");
        } catch (IOException e) {
            throw new PintleException(ErrorCode.BAD_CONFIGURATION, file + " cannot be read: " + e, e);
        }
    }

    private static List<IndexDefinition> indexes(
            List<JsonNode> sources, Duration refresh, IndexDefinition.Validator validator) {
        Map<String, IndexDefinition> byName = new LinkedHashMap<>();
        for (JsonNode source : sources) {
            if (source.get("Indexes").isAbsent()) {
                // A misspelt key is the likelier fault, so name it first.
                source.properties().keySet().stream()
                        .filter(key -> key.toLowerCase(Locale.ROOT).startsWith("ind"))
                        .forEach(key -> source.allowOnly("Type", "Indexes", "DatabaseType", "ConnectionString"));
            }
            source.get("Indexes").required().properties().forEach((name, settings) -> {
                if (byName.put(name, IndexDefinition.read(name, source, settings, refresh, validator)) != null) {
                    throw settings.error("is the second index of that name. Rename one.");
                }
            });
        }
        return List.copyOf(byName.values());
    }

    private static String expand(JsonNode text, Map<String, String> environment) {
        return REFERENCE.matcher(text.text()).replaceAll(reference -> {
            String value = environment.get(reference.group(1));
            if (value == null) {
                throw text.error("needs the environment variable " + Messages.quote(reference.group(1))
                        + ". Set it before the server starts.");
            }
            return Matcher.quoteReplacement(value);
        });
    }

    /** Leaves out the sections, which hold secrets. */
    @Override
    public String toString() {
        return "Configuration of " + home;
    }
}
