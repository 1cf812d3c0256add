package dev.pintle.catalog;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import jakarta.persistence.EntityManager;
import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** All documents at one revision. Immutable; a shelf that a change leaves alone stays the same object. */
public final class Snapshot {
    static final Snapshot EMPTY = new Snapshot(0, Map.of());

    private final long revision;
    private final Map<Shelf, Map<String, Document>> shelves;

    private Snapshot(long revision, Map<Shelf, Map<String, Document>> shelves) {
        this.revision = revision;
        this.shelves = shelves;
    }

    /** A shelf's documents, in the order of their names. */
    public Map<String, Document> documents(Shelf shelf) {
        return shelves.getOrDefault(shelf, Map.of());
    }

    long revision() {
        return revision;
    }

    /** @param changed whole shelves, which replace this one's */
    Snapshot with(long newRevision, Map<Shelf, SortedMap<String, Document>> changed) {
        Map<Shelf, Map<String, Document>> all = new EnumMap<>(Shelf.class);
        all.putAll(shelves);
        changed.forEach((shelf, documents) -> {
            if (!documents.equals(documents(shelf))) {
                all.put(shelf, Collections.unmodifiableMap(documents));
            }
        });
        return new Snapshot(newRevision, all);
    }

    /** What the locked database holds. Only the documents that differ from this snapshot's are fetched. */
    Snapshot caughtUp(EntityManager manager, StateRow state) {
        if (state.revision == revision) {
            return this;
        }
        Map<String, DocumentRow> newer = manager
                .createQuery("select d from DocumentRow d where d.revision > :known", DocumentRow.class)
                .setParameter("known", revision)
                .getResultList()
                .stream()
                .collect(Collectors.toMap(row -> row.id, row -> row));
        Map<Shelf, SortedMap<String, Document>> found = new EnumMap<>(Shelf.class);
        EnumSet.allOf(Shelf.class).forEach(shelf -> found.put(shelf, new TreeMap<>()));
        for (Object[] listed : manager.createQuery("select d.id, d.revision from DocumentRow d", Object[].class)
                .getResultList()) {
            String id = (String) listed[0];
            Shelf shelf = Shelf.valueOf(id.substring(0, id.indexOf('/')));
            String name = id.substring(id.indexOf('/') + 1);
            Document document = documents(shelf).get(name);
            if (document == null || !listed[1].equals(document.revision())) {
                // An older row differs too, once the database has been restored from a backup.
                document = read(name, newer.computeIfAbsent(id, key -> manager.find(DocumentRow.class, key)));
            }
            Objects.requireNonNull(found.get(shelf)).put(name, document);
        }
        return with(state.revision, found);
    }

    /** The names on a shelf that were put or removed between an earlier snapshot and this one. */
    List<String> changedSince(Snapshot earlier, Shelf shelf) {
        Map<String, Document> before = earlier.documents(shelf);
        Map<String, Document> after = documents(shelf);
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(name -> !Objects.equals(before.get(name), after.get(name)))
                .distinct()
                .toList();
    }

    private static Document read(String name, DocumentRow row) {
        if (row.format != DocumentRow.FORMAT) {
            throw new PintleException(
                    ErrorCode.SOURCE_UNAVAILABLE,
                    "The catalog holds a document of format " + row.format
                            + ", which a later release of Pintle wrote. Upgrade this node.");
        }
        return new Document(name, row.content, row.revision);
    }
}
