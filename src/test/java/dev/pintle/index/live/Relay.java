package dev.pintle.index.live;

import dev.pintle.testing.Databases;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Stands between Pintle and a test's database, so that the database can seem to go down without disturbing other tests. */
final class Relay implements AutoCloseable {
    private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();

    private final ServerSocket listener = new ServerSocket(0, 50, LOOPBACK);
    private final Set<Socket> sockets = new HashSet<>();
    private final Databases.Database database;
    private boolean down;
    private volatile boolean silent;

    Relay(Databases.Database database) throws IOException {
        this.database = database;
        inBackground(
                () -> {
                    while (true) {
                        join(listener.accept());
                    }
                },
                listener);
    }

    String url() {
        return database.url().replace(":" + database.port(), ":" + listener.getLocalPort());
    }

    /** While it is down, every connection is dropped. */
    synchronized void setDown(boolean down) throws IOException {
        this.down = down;
        if (down) {
            for (Socket socket : sockets) {
                socket.close();
            }
            sockets.clear();
        }
    }

    /** From now on, connections stay open but nothing gets through to the database. */
    void fallSilent() {
        silent = true;
    }

    private Void forward(Socket client, Socket server) throws IOException {
        byte[] bytes = new byte[8192];
        for (int count = 0; count >= 0; count = client.getInputStream().read(bytes)) {
            server.getOutputStream().write(bytes, 0, silent ? 0 : count);
        }
        return null;
    }

    private synchronized void join(Socket client) throws IOException {
        if (down) {
            client.close();
            return;
        }
        Socket server = new Socket(LOOPBACK, database.port());
        sockets.addAll(List.of(client, server));
        inBackground(() -> forward(client, server), server);
        inBackground(() -> server.getInputStream().transferTo(client.getOutputStream()), client);
    }

    private static void inBackground(java.util.concurrent.Callable<?> work, Closeable afterwards) {
        Thread thread = new Thread(new java.util.concurrent.FutureTask<>(() -> {
            try (afterwards) {
                return work.call();
            }
        }));
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() throws IOException {
        listener.close();
        setDown(true);
    }
}
