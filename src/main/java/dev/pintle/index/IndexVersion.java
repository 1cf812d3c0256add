package dev.pintle.index;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Schema;
import java.util.ArrayList;
import java.util.List;

/**
 * One whole, unchanging version of an index. Queries hold a lease on it, and once it is retired it is disposed of when
 * the last lease ends. Safe for many threads.
 */
public final class IndexVersion {
    /** Keeps the table open. Close it once. */
    public interface Lease extends AutoCloseable {
        @Override
        void close();
    }

    private final String name;
    private final String id;
    private final Schema schema;
    private final Table table;
    private final List<Runnable> disposal = new ArrayList<>();
    private int leases;
    private boolean retired;

    /** @param id is safe in an address and says nothing about the rows; versions share one only if they are alike */
    public IndexVersion(String name, String id, Schema schema, Table table) {
        this.name = name;
        this.id = id;
        this.schema = schema;
        this.table = table;
    }

    public String name() {
        return name;
    }

    public String id() {
        return id;
    }

    public Schema schema() {
        return schema;
    }

    public Table table() {
        return table;
    }

    /** @throws PintleException with STALE_VERSION if it is retired */
    public synchronized Lease lease() {
        if (retired) {
            throw stale(name);
        }
        leases++;
        return this::release;
    }

    public static PintleException stale(String index) {
        return new PintleException(
                ErrorCode.STALE_VERSION,
                "The index " + Messages.quote(index) + " has been reloaded since this request began. Start again.");
    }

    /** Runs the action after the table has been closed. Call it while holding a lease, or before retiring. */
    public synchronized void onDisposal(Runnable action) {
        disposal.add(action);
    }

    /** Refuses new leases, and closes the table when the last one ends. */
    public void retire() {
        synchronized (this) {
            if (retired) {
                return;
            }
            retired = true;
            leases++;
        }
        release();
    }

    private void release() {
        synchronized (this) {
            if (--leases > 0 || !retired) {
                return;
            }
        }
        try {
            table.close();
        } finally {
            disposal.forEach(Runnable::run);
        }
    }
}
