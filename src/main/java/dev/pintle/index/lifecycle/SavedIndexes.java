package dev.pintle.index.lifecycle;

import dev.pintle.catalog.Catalog;
import dev.pintle.catalog.Document;
import dev.pintle.catalog.Shelf;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps this node's indexes in step with the definitions in the catalog. Safe for many threads. */
final class SavedIndexes {
    private static final Logger LOG = Logger.getLogger(SavedIndexes.class.getName());

    private final Indexes indexes;
    private final Catalog catalog;
    private final Confinement confinement;
    private final Uploads uploads;
    private final Map<String, String> applied = new ConcurrentHashMap<>();
    private final List<String> pending = new CopyOnWriteArrayList<>();

    SavedIndexes(Indexes indexes, Catalog catalog, Confinement confinement, Uploads uploads) {
        this.indexes = indexes;
        this.catalog = catalog;
        this.confinement = confinement;
        this.uploads = uploads;
    }

    /** The JSON of the definition that this node serves. */
    Optional<String> text(String name) {
        return Optional.ofNullable(applied.get(name));
    }

    /** Makes the index what the catalog says. False if it was that already. */
    synchronized boolean follow(String name) {
        Document document = catalog.documents(Shelf.INDEXES).get(name);
        String before = applied.get(name);
        if (Objects.equals(document == null ? null : document.text(), before)) {
            return false;
        } else if (isDeclared(name)) {
            LOG.warning(() -> "The configuration file declares the index " + Messages.quote(name)
                    + ", so the definition of that name in the catalog is not used.");
            return false;
        } else if (document == null) {
            applied.remove(name);
            indexes.remove(name);
        } else {
            applied.put(name, document.text());
            indexes.define(confinement.recall(name, document.text()));
        }
        releaseUploadOf(before);
        return true;
    }

    /** Loads the definition, and only if that goes well, saves it and serves it. */
    void save(String actor, String name, SavedDefinition definition, boolean isNew) {
        requireEditable(name);
        requireExistence(catalog.documents(Shelf.INDEXES), name, isNew);
        String text = Json.text(definition.toJson());
        Slot trial = indexes.beginTrial(confinement.admit(name, definition));
        pending.add(text);
        try {
            IndexAdministration.await(trial.request(LoadReport.Trigger.DEFINITION));
            commit(actor, trial, text, isNew);
        } finally {
            pending.remove(text);
            indexes.endTrial(trial);
            // A write that seemed to fail may have got through.
            follow(name);
        }
    }

    private synchronized void commit(String actor, Slot trial, String text, boolean isNew) {
        String name = trial.source().name();
        catalog.change(actor, edit -> {
            requireExistence(edit.documents(Shelf.INDEXES), name, isNew);
            edit.put(Shelf.INDEXES, name, text);
            edit.audit(
                    isNew ? "index.create" : "index.change",
                    name,
                    "type " + trial.source().definition().type());
        });
        String before = applied.put(name, text);
        indexes.install(trial);
        releaseUploadOf(before);
    }

    void delete(String actor, String name) {
        requireEditable(name);
        try {
            catalog.change(actor, edit -> {
                requireExistence(edit.documents(Shelf.INDEXES), name, false);
                edit.remove(Shelf.INDEXES, name);
                edit.remove(Shelf.RELOADS, name);
                edit.audit("index.delete", name);
            });
        } finally {
            follow(name);
        }
    }

    /** An id is too long to stand in a definition by chance, and this also holds for one that cannot be parsed. */
    boolean uses(String upload) {
        return Stream.concat(
                        pending.stream(),
                        catalog.documents(Shelf.INDEXES).values().stream().map(Document::text))
                .anyMatch(text -> text.contains(upload));
    }

    private void releaseUploadOf(@Nullable String text) {
        try {
            if (text != null) {
                Json.parseRequest(text)
                        .get("upload")
                        .optionalText()
                        .filter(id -> !uses(id))
                        .ifPresent(uploads::delete);
            }
        } catch (PintleException e) {
            LOG.log(Level.FINE, "A damaged definition leaves its upload to the sweep", e);
        }
    }

    private boolean isDeclared(String name) {
        return indexes.find(name).filter(slot -> slot.source().declared()).isPresent();
    }

    private void requireEditable(String name) {
        if (isDeclared(name)) {
            throw new PintleException(
                    ErrorCode.CONFLICT,
                    "The configuration file declares the index " + Messages.quote(name)
                            + ". Change it there, or use another name.");
        }
    }

    private static void requireExistence(Map<String, Document> documents, String name, boolean isNew) {
        if (isNew && documents.containsKey(name)) {
            throw new PintleException(
                    ErrorCode.CONFLICT,
                    "There is an index " + Messages.quote(name) + " already. Change it with PUT, or use another name.");
        } else if (!isNew && !documents.containsKey(name)) {
            throw new PintleException(
                    ErrorCode.UNKNOWN_INDEX,
                    "There is no index " + Messages.quote(name) + ". POST /api/admin/indexes creates one.");
        }
    }
}
