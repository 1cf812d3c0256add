package dev.pintle.index.lifecycle;

import dev.pintle.config.AdminSettings;
import dev.pintle.config.Configuration;
import dev.pintle.config.IndexDefinition;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.error.Secrets;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import dev.pintle.parser.Plugins;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** Turns a definition from the admin API into a source that can read only what the section {@code Admin} allows. */
final class Confinement {
    private static final String DATABASE = "database";
    private static final String PATH = "Path";
    // Any other key of a database could lead the connection, and its password, elsewhere.
    private static final Pattern DATABASE_KEY =
            Pattern.compile("(?i)Query|FreshnessQuery|TimeoutSeconds|CacheSeconds|PoolSize|CheckKey");

    private final Configuration configuration;
    private final AdminSettings settings;
    private final Plugins plugins;
    private final Uploads uploads;
    private final AllowedPlaces places;

    Confinement(Configuration configuration, AdminSettings settings, Plugins plugins, Uploads uploads) {
        this.configuration = configuration;
        this.settings = settings;
        this.plugins = plugins;
        this.uploads = uploads;
        places = new AllowedPlaces(configuration, settings);
    }

    /** For a definition that has just been sent. It refuses at once all that it can without running a plug-in. */
    Source admit(String name, SavedDefinition saved) {
        if (saved.upload() != null) {
            uploads.require(saved.upload());
        }
        Source source = source(name, saved);
        checkNames(saved, source.definition());
        if (plugins.isBuiltIn(saved.type())) {
            try {
                checkFiles(saved, source.definition());
            } catch (IOException e) {
                String cause = e instanceof FileSystemException ? e.toString() : String.valueOf(e.getMessage());
                throw new PintleException(
                        ErrorCode.LOAD_FAILED, new Secrets(source.definition().settings()).scrub(cause));
            }
        }
        return source;
    }

    /** For a definition from the catalog. One that this node does not allow fails its loads, and so tells why. */
    Source recall(String name, String text) {
        String type = "unknown";
        try {
            SavedDefinition saved = SavedDefinition.read(Json.parseSettings("The saved definition", text));
            type = saved.type();
            return source(name, saved);
        } catch (PintleException e) {
            return new Source(new IndexDefinition(name, type, Map.of("Watch", "false"), Duration.ZERO), false, () -> {
                throw e;
            });
        }
    }

    private Source source(String name, SavedDefinition saved) {
        JsonNode type = Json.parseSettings("type", Json.text(Map.of("Type", saved.type())));
        IndexDefinition own = IndexDefinition.read(name, type, saved.settings(), settings.refresh(), Plugins::keysOf);
        own.settings().forEach((key, value) -> checkSetting(saved, key, value));
        if (own.isLive() && !saved.type().equals(DATABASE)) {
            throw saved.settings().get("Mode").error("can be \"live\" only for the type \"database\".");
        }
        Map<String, String> all = new HashMap<>(own.settings());
        all.putAll(supplied(saved));
        IndexDefinition definition = new IndexDefinition(name, own.type(), all, own.refresh());
        return new Source(definition, false, () -> {
            checkNames(saved, definition);
            checkFiles(saved, definition);
        });
    }

    private static void checkSetting(SavedDefinition saved, String key, String value) {
        JsonNode place = saved.settings().get(key);
        if (value.contains("${env:")) {
            throw place.error(ErrorCode.FORBIDDEN, "reads the environment, which only the configuration file may do.");
        } else if (saved.type().equals(DATABASE)
                && !isCommon(key)
                && !DATABASE_KEY.matcher(key).matches()) {
            throw place.error(
                    ErrorCode.FORBIDDEN,
                    "cannot be set through the API. Put the database in Admin.Connections, and name it in \"connection\".");
        } else if (Secrets.isSecret(key, value)) {
            throw place.error(
                    ErrorCode.FORBIDDEN,
                    "may hold a password, which the catalog does not keep. Declare this index in the configuration file.");
        } else if (saved.upload() != null && key.equalsIgnoreCase(PATH)) {
            throw place.error("cannot stand beside \"upload\". Remove one.");
        }
    }

    /** The settings that an upload or a connection stands for. */
    private Map<String, String> supplied(SavedDefinition saved) {
        boolean database = saved.type().equals(DATABASE);
        if (database != (saved.connection() != null) || (database && saved.upload() != null)) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    "The type \"database\" needs a \"connection\" from Admin.Connections, and takes no \"upload\". No other type takes a \"connection\".");
        }
        String name = saved.connection();
        if (name == null) {
            return saved.upload() == null ? Map.of() : Map.of(PATH, uploads.pathOf(saved.upload()));
        }
        Map<String, String> connection = settings.connections().get(name);
        if (connection == null) {
            throw AllowedPlaces.forbidden(
                    "Admin.Connections has no " + Messages.quote(name) + ". Add it to the configuration file."
                            + Messages.suggestion(name, settings.connections().keySet()));
        }
        return connection;
    }

    private boolean isTrusted(SavedDefinition saved) {
        return saved.type().equals(DATABASE)
                || (settings.pluginTypes().contains(saved.type()) && !plugins.isBuiltIn(saved.type()));
    }

    private void checkNames(SavedDefinition saved, IndexDefinition definition) {
        definition.settings().forEach((key, value) -> {
            if (key.equalsIgnoreCase(PATH)) {
                if (saved.upload() == null) {
                    places.requirePlace(value);
                }
            } else if (isCommon(key) || !isTrusted(saved)) {
                places.requireNoOtherPlace(value);
            }
        });
    }

    private void checkFiles(SavedDefinition saved, IndexDefinition definition) throws IOException {
        if (saved.type().equals(DATABASE)) {
            return;
        }
        Optional<Path> upload = saved.upload() == null ? Optional.empty() : Optional.of(uploads.locate(saved.upload()));
        List<Path> files = plugins.files(definition.type(), definition.options(configuration.home()));
        for (Path file : files) {
            if (upload.isEmpty() || !Files.exists(file) || !Files.isSameFile(file, upload.get())) {
                places.requireFile(file);
            }
        }
        boolean ownSettings = saved.settings().properties().keySet().stream().anyMatch(key -> !isCommon(key));
        if (files.isEmpty() && ownSettings && !plugins.isBuiltIn(saved.type()) && !isTrusted(saved)) {
            throw AllowedPlaces.forbidden(
                    "The parser " + Messages.quote(saved.type())
                            + " names no files that it reads, so its settings cannot be checked. To trust it, list it in Admin.PluginTypes.");
        }
    }

    private static boolean isCommon(String key) {
        return IndexDefinition.COMMON_KEYS.stream().anyMatch(key::equalsIgnoreCase);
    }
}
