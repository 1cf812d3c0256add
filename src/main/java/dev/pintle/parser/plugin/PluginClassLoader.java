package dev.pintle.parser.plugin;

import dev.pintle.error.Messages;
import dev.pintle.spi.Parser;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import org.jspecify.annotations.Nullable;

/** Shows a plug-in the JDK, the contract and its own jars, so that it may bring any version of any library. */
final class PluginClassLoader extends URLClassLoader {
    private static final String CONTRACT = Parser.class.getPackageName() + ".";

    static {
        registerAsParallelCapable();
    }

    /** Code of the plug-in. */
    @FunctionalInterface
    interface Call<T extends @Nullable Object> {
        T run() throws IOException;
    }

    PluginClassLoader(String name, URL[] jars) {
        super(name, jars, ClassLoader.getPlatformClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        // Always the server's copy, even if the plug-in has bundled one.
        if (name.startsWith(CONTRACT) && name.indexOf('.', CONTRACT.length()) < 0) {
            return Class.forName(name, false, Parser.class.getClassLoader());
        }
        return super.loadClass(name, resolve);
    }

    /** Calls with this as the thread's context class loader, and names the plug-in in whatever is thrown. */
    <T extends @Nullable Object> T call(String who, Call<T> call) throws IOException {
        Thread thread = Thread.currentThread();
        ClassLoader previous = thread.getContextClassLoader();
        thread.setContextClassLoader(this);
        try {
            return call.run();
        } catch (Exception | Error e) {
            throw new IOException(who + " in " + getName() + " failed: " + describe(e), e);
        } finally {
            thread.setContextClassLoader(previous);
        }
    }

    private static String describe(Throwable failure) {
        String message = failure.getClass() == IOException.class && failure.getMessage() != null
                ? failure.getMessage()
                : failure.toString();
        if (failure.getCause() != null && failure instanceof Error) {
            message += " (" + failure.getCause() + ")";
        }
        if (failure instanceof NoClassDefFoundError) {
            message += ". Put the plug-in and its libraries together in one folder under parsers/.";
        }
        return Messages.oneLine(message);
    }
}
