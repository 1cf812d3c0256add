package dev.pintle.catalog;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import jakarta.persistence.EntityManager;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/** One change to the catalog. It holds the lock of all nodes, so what it reads is current. Keep it short. */
public final class Edit {
    private final EntityManager manager;
    private final StateRow state;
    private final Snapshot before;
    private final Audit audit;
    private final String actor;
    private final Map<Shelf, SortedMap<String, Document>> changed = new EnumMap<>(Shelf.class);

    Edit(EntityManager manager, StateRow state, Snapshot before, Audit audit, String actor) {
        this.manager = manager;
        this.state = state;
        this.before = before;
        this.audit = audit;
        this.actor = actor;
    }

    /** The catalog as it was before this change. */
    public Snapshot before() {
        return before;
    }

    /** A shelf's documents, with what this change has done so far. */
    public Map<String, Document> documents(Shelf shelf) {
        Map<String, Document> documents = changed.get(shelf);
        return documents == null ? before.documents(shelf) : Collections.unmodifiableMap(documents);
    }

    /** Adds or replaces a document. It counts as a change even if the text is the same. */
    public void put(Shelf shelf, String name, String text) {
        if (name.codePoints().anyMatch(each -> each == 0 || Character.getType(each) == Character.SURROGATE)) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST, "The name " + Messages.quote(name) + " is not well-formed text.");
        }
        boolean replaces = touch(shelf).put(name, new Document(name, text, state.revision)) != null;
        DocumentRow row = replaces ? manager.find(DocumentRow.class, DocumentRow.id(shelf, name)) : new DocumentRow();
        row.id = DocumentRow.id(shelf, name);
        row.revision = state.revision;
        row.content = text;
        manager.persist(row);
    }

    /** @return whether there was such a document */
    public boolean remove(Shelf shelf, String name) {
        if (!documents(shelf).containsKey(name)) {
            return false;
        }
        touch(shelf).remove(name);
        manager.remove(manager.find(DocumentRow.class, DocumentRow.id(shelf, name)));
        manager.flush();
        return true;
    }

    /** Adds a line to the audit trail, such as {@code audit("index.save", "sales")}. */
    public void audit(String action, String subject) {
        audit(action, subject, "");
    }

    /** @param detail must hold no secret */
    public void audit(String action, String subject, String detail) {
        audit.store(manager, state, List.of(audit.entry(false, actor, action, subject, detail)));
    }

    Snapshot after() {
        return before.with(state.revision, changed);
    }

    private SortedMap<String, Document> touch(Shelf shelf) {
        state.revision = before.revision() + 1;
        return changed.computeIfAbsent(shelf, unused -> new TreeMap<>(before.documents(shelf)));
    }
}
