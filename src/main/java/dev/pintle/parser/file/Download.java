package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.spi.LoadReporter;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Base64;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Fetches an address into a file that vanishes when it is closed. No message shows a password or a query. */
final class Download {
    private static final int MOST_REDIRECTS = 5;
    private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

    final String name;
    private final URI address;
    private final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final long seconds;
    private final long deadline;
    private final LoadReporter reporter;
    private final Path home;

    Download(String path, Settings settings) throws IOException {
        address = parse(path);
        name = address.getScheme() + "://" + address.getRawAuthority().replaceFirst(".*@", "") + address.getRawPath();
        seconds = settings.node("TimeoutSeconds").integerOr(300, 1, 86_400);
        deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds);
        reporter = settings.options().reporter();
        home = settings.options().home();
        headers.put("Accept", "*/*");
        if (address.getUserInfo() != null) {
            byte[] user = address.getUserInfo().getBytes(StandardCharsets.UTF_8);
            headers.put("Authorization", "Basic " + Base64.getEncoder().encodeToString(user));
        }
        settings.json("Headers").properties().forEach((key, value) -> {
            if (!key.matches("[\\w-]+") || value.text().chars().anyMatch(Character::isISOControl)) {
                throw value.error("is not a valid header.");
            }
            headers.put(key, value.text());
        });
    }

    static boolean isAddress(String path) {
        return path.regionMatches(true, 0, "http://", 0, 7) || path.regionMatches(true, 0, "https://", 0, 8);
    }

    private static URI parse(String text) throws IOException {
        try {
            URI address = new URI(text.replace(" ", "%20"));
            if (address.getRawAuthority() == null) {
                throw new URISyntaxException("", "It has no host");
            }
            return address;
        } catch (URISyntaxException e) {
            throw new IOException("\"Path\" is not a valid address: " + e.getReason() + ".");
        }
    }

    FileChannel fetch() throws IOException {
        FileChannel file = FileChannel.open(
                LocalFiles.newScratchFile(home),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        FutureTask<FileChannel> transfer = new FutureTask<>(() -> {
            follow(Channels.newOutputStream(file));
            return file;
        });
        try {
            if (reporter instanceof Background background) {
                background.start(transfer);
            } else {
                transfer.run();
            }
            return transfer.get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            file.close();
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("The load was stopped.");
        } catch (ExecutionException | TimeoutException | RejectedExecutionException e) {
            // A transfer that is still waiting ends at its next write, or by its own time limit.
            file.close();
            throw new IOException(Messages.quote(name) + " could not be fetched: "
                    + describe(Objects.requireNonNullElse(e.getCause(), e)) + ".");
        }
    }

    private String describe(Throwable failure) {
        String message = String.valueOf(failure.getMessage());
        if (failure instanceof SocketTimeoutException || failure instanceof TimeoutException) {
            return "it took more than " + Texts.count(seconds, "second")
                    + ". Raise \"TimeoutSeconds\" if it needs longer";
        } else if (failure instanceof Refusal) {
            return message;
        }
        return failure.getClass().getSimpleName() + (message.contains("/") ? "" : ", " + Messages.oneLine(message));
    }

    private void follow(OutputStream file) throws IOException {
        URI next = address;
        for (int hop = 0; hop <= MOST_REDIRECTS; hop++) {
            HttpURLConnection connection = (HttpURLConnection) next.toURL().openConnection();
            try {
                connection.setInstanceFollowRedirects(false);
                connection.setConnectTimeout(millisLeft());
                connection.setReadTimeout(millisLeft());
                // The headers may hold a secret that is meant for this server alone.
                if (sameServer(next)) {
                    headers.forEach(connection::setRequestProperty);
                }
                int status = connection.getResponseCode();
                String location = connection.getHeaderField("Location");
                if (status == HttpURLConnection.HTTP_OK) {
                    copy(connection, file);
                    return;
                } else if (!REDIRECTS.contains(status) || location == null) {
                    throw new Refusal("the server answered with the status " + status);
                }
                URI target = next.resolve(location.replace(" ", "%20"));
                if (!isAddress(target.toString()) || (isSecure(next) && !isSecure(target))) {
                    throw new Refusal("the server redirects to an address that is less safe");
                }
                next = target;
            } finally {
                connection.disconnect();
            }
        }
        throw new Refusal("the server redirects more than " + MOST_REDIRECTS + " times");
    }

    private static boolean isSecure(URI target) {
        return "https".equalsIgnoreCase(target.getScheme());
    }

    private boolean sameServer(URI target) throws IOException {
        return isSecure(target) == isSecure(address)
                && target.toURL().getHost().equalsIgnoreCase(address.toURL().getHost())
                && target.toURL().getPort() == address.toURL().getPort();
    }

    private void copy(HttpURLConnection connection, OutputStream file) throws IOException {
        long expected = connection.getContentLengthLong();
        long count = 0;
        byte[] buffer = new byte[1 << 16];
        InputStream input = connection.getInputStream();
        for (int read = input.read(buffer); read >= 0; read = input.read(buffer)) {
            file.write(buffer, 0, read);
            count += read;
            millisLeft();
            if (expected > 0) {
                reporter.progress(count, expected);
            }
        }
        if (count < expected) {
            throw new Refusal("the answer broke off after " + count + " of " + expected + " bytes");
        }
    }

    private int millisLeft() throws SocketTimeoutException {
        long left = TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
        if (left <= 0) {
            throw new SocketTimeoutException();
        }
        return (int) left;
    }

    /** A failure whose message is safe to show. */
    private static final class Refusal extends IOException {
        private static final long serialVersionUID = 1;

        Refusal(String reason) {
            super(reason);
        }
    }
}
