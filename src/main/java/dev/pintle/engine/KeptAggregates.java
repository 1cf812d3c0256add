package dev.pintle.engine;

import dev.pintle.engine.plan.AggregateSource;
import dev.pintle.engine.plan.Shape;
import dev.pintle.engine.plan.ShapeChooser;
import dev.pintle.engine.plan.TableSource;
import dev.pintle.index.IndexVersion;
import dev.pintle.index.embedded.EmbeddedTable;
import dev.pintle.query.Filter;
import dev.pintle.query.GroupQuery;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;

/**
 * Aggregates of embedded indexes, kept as tables in DuckDB's memory so that coarser questions need not read the rows.
 * Each belongs to one version and one server filter. They are bounded in bytes; the least lately used goes first.
 */
final class KeptAggregates {
    private static final int MOST = 500;
    private static final int RECENT = 3;

    /** One aggregate. Whoever gets it from {@link #find} or {@link #keep} closes it once. */
    final class Entry implements AutoCloseable {
        private final IndexVersion version;
        private final Filter permitted;
        private final AggregateSource source;
        private final Runnable drop;
        private final long bytes;
        private final long rows;
        // The list counts as one user.
        private final AtomicInteger users = new AtomicInteger(2);

        private Entry(
                IndexVersion version, Filter permitted, AggregateSource source, Runnable drop, long bytes, long rows) {
            this.version = version;
            this.permitted = permitted;
            this.source = source;
            this.drop = drop;
            this.bytes = bytes;
            this.rows = rows;
        }

        AggregateSource source() {
            return source;
        }

        @Override
        public void close() {
            if (users.decrementAndGet() == 0) {
                drop.run();
            }
        }
    }

    private final long capacity;
    private final Deque<Entry> newestFirst = new ArrayDeque<>();
    private final Set<IndexVersion> watched = new HashSet<>();
    private final LongAdder uses = new LongAdder();

    KeptAggregates(long capacity) {
        this.capacity = capacity;
    }

    /** The smallest that can answer the query. */
    Optional<Entry> find(IndexVersion version, Filter permitted, GroupQuery query) {
        Optional<Entry> best = owned(version, permitted).stream()
                .filter(each -> each.source.remainderOf(query).isPresent())
                .min(Comparator.comparingLong(each -> each.rows));
        return best.filter(this::claim);
    }

    /** Computes one for the query, if that is worth it. The session holds a lease on the version. */
    Optional<Entry> keep(IndexVersion version, Filter permitted, GroupQuery query, Session session) {
        if (capacity == 0 || !(version.table() instanceof EmbeddedTable table)) {
            return Optional.empty();
        }
        TableSource rows = new TableSource(version, permitted);
        ShapeChooser chooser = new ShapeChooser(rows, session);
        List<Shape> recent = owned(version, permitted).stream()
                .limit(RECENT)
                .map(each -> each.source.shape())
                .toList();
        return chooser.toKeep(query, recent, capacity / 2).map(shape -> {
            String name = table.warehouse().freshName("aggregate");
            AggregateSource source = AggregateSource.stored(rows, shape, session, name);
            Runnable drop = () -> table.warehouse().cleanUp("DROP TABLE IF EXISTS " + name);
            long count;
            try {
                count = session.create(name, source.definition());
            } catch (RuntimeException e) {
                drop.run();
                throw e;
            }
            Entry entry = new Entry(version, permitted, source, drop, (long) chooser.bytes(shape, count), count);
            add(entry).forEach(Entry::close);
            return entry;
        });
    }

    long uses() {
        return uses.sum();
    }

    synchronized long bytes() {
        return newestFirst.stream().mapToLong(each -> each.bytes).sum();
    }

    private synchronized List<Entry> owned(IndexVersion version, Filter permitted) {
        return newestFirst.stream()
                .filter(each -> each.version == version && each.permitted.equals(permitted))
                .toList();
    }

    /** False if it has been evicted meanwhile. */
    private synchronized boolean claim(Entry entry) {
        if (!newestFirst.remove(entry)) {
            return false;
        }
        newestFirst.addFirst(entry);
        entry.users.incrementAndGet();
        uses.increment();
        return true;
    }

    /** Returns those that make room for it. */
    private synchronized List<Entry> add(Entry entry) {
        if (watched.add(entry.version)) {
            entry.version.onDisposal(() -> forget(entry.version).forEach(Entry::close));
        }
        newestFirst.addFirst(entry);
        List<Entry> evicted = new ArrayList<>();
        while (bytes() > capacity || newestFirst.size() > MOST) {
            evicted.add(newestFirst.removeLast());
        }
        return evicted;
    }

    private synchronized List<Entry> forget(IndexVersion version) {
        watched.remove(version);
        List<Entry> gone =
                newestFirst.stream().filter(each -> each.version == version).toList();
        newestFirst.removeAll(gone);
        return gone;
    }
}
