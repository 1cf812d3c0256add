package dev.pintle.parser.file;

import dev.pintle.spi.LoadReporter;

/**
 * A reporter that can also lend its load a second thread. A read from a socket heeds neither a deadline nor an
 * interrupt, so a download runs there while the load waits for it.
 */
public interface Background extends LoadReporter {
    void start(Runnable work);
}
