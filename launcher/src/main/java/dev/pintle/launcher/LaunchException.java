package dev.pintle.launcher;

/** Why the server cannot start, in words for the person at the terminal. */
final class LaunchException extends Exception {
    private static final long serialVersionUID = 1;

    LaunchException(String message) {
        super(message);
    }
}
