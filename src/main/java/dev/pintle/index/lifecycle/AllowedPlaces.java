package dev.pintle.index.lifecycle;

import dev.pintle.config.AdminSettings;
import dev.pintle.config.Configuration;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The files and addresses that an index made through the admin API may read. What it cannot judge, it refuses. */
final class AllowedPlaces {
    // Two letters at least, so that a Windows drive is none.
    private static final Pattern SCHEME = Pattern.compile("(?is)\\s*([a-z][a-z0-9+.-]+:/|(file|jar|jdbc):).*");
    private static final Pattern PARENT = Pattern.compile("(^|[/\\\\{},])\\s*\\.\\.\\s*($|[/\\\\{},])");
    private static final Pattern FROM_FIRST_WILDCARD = Pattern.compile("(?s)[^/\\\\]*[*?\\[{].*");
    private static final Pattern DISGUISE = Pattern.compile("(?i)\\.\\.|%2e|%2f|%5c|%25|;");

    private final Path home;
    private final AdminSettings settings;
    private final List<Path> reserved;

    AllowedPlaces(Configuration configuration, AdminSettings settings) {
        this.settings = settings;
        home = configuration.home();
        reserved = List.of(
                configuration.store(),
                configuration.store().resolve(Uploads.FOLDER),
                configuration.parsers(),
                home.resolve("pintle.json"),
                home.resolve("flexmonster-config.json"));
    }

    static boolean isAddress(String text) {
        return SCHEME.matcher(text).matches();
    }

    /** Checks a setting that names a file, a glob or an address, without listing any folder. */
    void requirePlace(String text) {
        if (isAddress(text)) {
            requireAddress(text);
        } else if (PARENT.matcher(text).find()) {
            throw forbidden("The path " + Messages.quote(text) + " has \"..\" in it. Name the file directly.");
        } else if (!resolve(FROM_FIRST_WILDCARD.matcher(text).replaceFirst(""))
                .map(this::allows)
                .orElse(false)) {
            throw outside(text);
        }
    }

    /** Checks a setting of unknown meaning, in case that it names a place. */
    void requireNoOtherPlace(String text) {
        if (isAddress(text) || resolve(text).filter(Files::isRegularFile).isPresent()) {
            requirePlace(text);
        }
    }

    /** Checks a file that a parser is about to read. */
    void requireFile(Path file) {
        if (!allows(home.resolve(file))) {
            throw outside(file.toString());
        }
    }

    private void requireAddress(String text) {
        boolean allowed;
        try {
            URI address = new URI(text);
            String path = String.valueOf(address.getRawPath());
            allowed = !DISGUISE.matcher(path).find()
                    && settings.addresses().stream()
                            .anyMatch(prefix -> prefix.getScheme().equalsIgnoreCase(address.getScheme())
                                    && prefix.getRawAuthority().equalsIgnoreCase(address.getRawAuthority())
                                    && path.startsWith(prefix.getRawPath()));
        } catch (URISyntaxException e) {
            allowed = false;
        }
        if (!allowed) {
            throw forbidden(
                    "The address does not plainly lie under one in Admin.Addresses. Add it there, or upload the file.");
        }
    }

    private boolean allows(Path path) {
        return real(path)
                .filter(real -> isUnder(real, settings.folders()) && !isUnder(real, reserved))
                .isPresent();
    }

    private static boolean isUnder(Path real, List<Path> places) {
        return places.stream().flatMap(place -> real(place).stream()).anyMatch(real::startsWith);
    }

    /** Where a path leads, as far as it exists; empty for a broken link. */
    private static Optional<Path> real(Path path) {
        Path parent = path.getParent();
        if (parent != null && !Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
            return real(parent)
                    .map(above ->
                            above.resolve(String.valueOf(path.getFileName())).normalize());
        }
        try {
            return Optional.of(path.toRealPath());
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    private Optional<Path> resolve(String text) {
        try {
            // No system has longer paths, and the depth bounds the search for what exists of one.
            return text.length() > 4096 ? Optional.empty() : Optional.of(home.resolve(text));
        } catch (InvalidPathException e) {
            return Optional.empty();
        }
    }

    private static PintleException outside(String path) {
        return forbidden(
                Messages.quote(path) + " is not under a folder in Admin.Folders, or is one of Pintle's own files."
                        + " Add its folder there, or upload the file.");
    }

    static PintleException forbidden(String message) {
        return new PintleException(ErrorCode.FORBIDDEN, message);
    }
}
