package dev.pintle.index.lifecycle;

import dev.pintle.catalog.Catalog;
import dev.pintle.catalog.Shelf;
import dev.pintle.config.AdminSettings;
import dev.pintle.config.Configuration;
import dev.pintle.config.IndexDefinition;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.error.Secrets;
import dev.pintle.index.IndexVersion;
import dev.pintle.json.Json;
import dev.pintle.parser.Plugins;
import java.io.InputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.logging.Logger;

/**
 * What administrators do to indexes, on this node and on all that share its catalog. Every method may throw
 * {@link PintleException}; an {@code actor} is who the audit trail names. Safe for many threads.
 */
public final class IndexAdministration {
    private static final Logger LOG = Logger.getLogger(IndexAdministration.class.getName());
    // No index can have this name.
    private static final String RESCAN = "*";
    private static final Duration SWEEP = Duration.ofMinutes(5);

    private final Indexes indexes;
    private final Plugins plugins;
    private final Catalog catalog;
    private final AdminSettings settings;
    private final Uploads uploads;
    private final Confinement confinement;
    private final SavedIndexes saved;
    private final Previewer previewer;
    private Instant nextSweep = Instant.MIN;

    /** Adds the saved indexes. Call it before {@link Indexes#start}, so that they find their stored copies. */
    public IndexAdministration(Configuration configuration, Indexes indexes, Plugins plugins, Catalog catalog) {
        this.indexes = indexes;
        this.plugins = plugins;
        this.catalog = catalog;
        settings = AdminSettings.of(configuration);
        uploads = new Uploads(configuration, settings.uploadBytes());
        confinement = new Confinement(configuration, settings, plugins, uploads);
        saved = new SavedIndexes(indexes, catalog, confinement, uploads);
        previewer = new Previewer(configuration, plugins, indexes.services());
        catalog.listen(Shelf.INDEXES, name -> {
            if (!saved.follow(name)) {
                indexes.reloadIfPresent(name);
            }
        });
        catalog.listen(Shelf.RELOADS, this::reloadAsAnotherNodeAsks);
        catalog.documents(Shelf.INDEXES).keySet().forEach(saved::follow);
        if (!catalog.isShared()) {
            uploads.dropDrafts();
        }
        indexes.onTick(this::sweepIfDue);
    }

    /** Waits for a load, and throws its failure. */
    public static IndexVersion await(CompletableFuture<IndexVersion> load) {
        try {
            return load.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new PintleException(ErrorCode.LOAD_FAILED, "The server is stopping.");
        } catch (ExecutionException e) {
            throw e.getCause() instanceof PintleException known
                    ? known
                    : new PintleException(ErrorCode.INTERNAL, "The load failed.", e);
        }
    }

    public AdminSettings settings() {
        return settings;
    }

    /** An index's definition as JSON, without passwords. */
    public Object definition(String name) {
        IndexDefinition definition = indexes.slot(name).source().definition();
        return saved.text(name)
                .<Object>map(Json::parseRequest)
                .orElseGet(() -> Map.of(
                        "type",
                        definition.type(),
                        "settings",
                        masked(definition, plugins.isBuiltIn(definition.type()))));
    }

    /** The loads of the creations and changes that are under way on this node. */
    public Map<String, LoadReport> pending() {
        Map<String, LoadReport> reports = new TreeMap<>();
        indexes.trials()
                .forEach((name, slot) ->
                        Optional.ofNullable(slot.status().running()).ifPresent(report -> reports.put(name, report)));
        return reports;
    }

    /** Returns when the index has loaded and is saved. After a failure nothing has changed. */
    public void create(String actor, String name, SavedDefinition definition) {
        saved.save(actor, name, definition, true);
    }

    /** Like {@link #create}. The old definition serves until the new one has loaded. */
    public void change(String actor, String name, SavedDefinition definition) {
        saved.save(actor, name, definition, false);
    }

    public void delete(String actor, String name) {
        saved.delete(actor, name);
    }

    public Preview preview(SavedDefinition definition, int rows) {
        return previewer.preview(confinement.admit("preview", definition), rows);
    }

    /** @param announced the length that the request states, or -1 */
    public Upload upload(String actor, String name, long announced, InputStream body) {
        Upload upload = uploads.receive(name, announced, body);
        try {
            catalog.change(actor, edit -> edit.audit("upload.create", upload.id(), upload.bytes() + " bytes"));
        } catch (RuntimeException e) {
            uploads.delete(upload.id());
            throw e;
        }
        return upload;
    }

    /** Starts a reload on every node, and returns this node's. */
    public CompletableFuture<IndexVersion> reload(String actor, String name) {
        indexes.slot(name);
        try {
            // This comes first: another node's request that it overwrites is then covered by the load below.
            if (catalog.isShared()) {
                catalog.change(actor, edit -> edit.put(Shelf.RELOADS, name, "{}"));
            }
        } catch (PintleException e) {
            indexes.reloadIfPresent(name);
            throw new PintleException(
                    e.code(), "This node reloads, but the others could not be told. " + e.getMessage(), e);
        }
        return indexes.reload(name);
    }

    /** Fails the loads of this name that are running on this node. False if there is none. */
    public boolean cancel(String name) {
        String reason = "An administrator cancelled the load.";
        Slot trial = indexes.trials().get(name);
        if (trial == null) {
            return indexes.slot(name).abandon(reason);
        }
        boolean cancelled = trial.abandon(reason);
        return indexes.find(name).map(slot -> slot.abandon(reason)).orElse(false) || cancelled;
    }

    /** Looks for plug-ins on every node, and returns the loads that this starts here. */
    public Map<String, CompletableFuture<IndexVersion>> rescan(String actor) {
        catalog.change(actor, edit -> {
            edit.put(Shelf.RELOADS, RESCAN, "{}");
            edit.audit("parsers.rescan", "parsers");
        });
        return rescanHere();
    }

    private Map<String, CompletableFuture<IndexVersion>> rescanHere() {
        plugins.rescan();
        return indexes.reloadAfterRescan();
    }

    private void reloadAsAnotherNodeAsks(String name) {
        if (!name.equals(RESCAN)) {
            indexes.reloadIfPresent(name);
            return;
        }
        // A plug-in's constructor may take long, and must not hold up the catalog's thread.
        indexes.services().threads().execute(() -> {
            try {
                rescanHere();
            } catch (PintleException e) {
                LOG.warning(() -> Messages.oneLine(e.getMessage()));
            }
        });
    }

    private void sweepIfDue() {
        Instant now = indexes.services().clock().instant();
        if (now.isAfter(nextSweep) && !catalog.isStale()) {
            nextSweep = now.plus(SWEEP);
            indexes.services().threads().execute(() -> uploads.sweep(saved::uses, now));
        }
    }

    /**
     * The settings as an administrator may see them.
     *
     * @param understood whether the keys are those of a built-in type; a plug-in's own may mean anything
     */
    private static Map<String, String> masked(IndexDefinition definition, boolean understood) {
        Secrets secrets = new Secrets(definition.settings());
        Map<String, String> shown = new LinkedHashMap<>();
        definition.settings().forEach((key, value) -> {
            boolean known = understood
                    || key.equalsIgnoreCase("Path")
                    || IndexDefinition.COMMON_KEYS.stream().anyMatch(key::equalsIgnoreCase);
            shown.put(key, known && !Secrets.isSecretKey(key) ? secrets.scrub(value) : Secrets.MASK);
        });
        return shown;
    }
}
