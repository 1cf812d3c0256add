package dev.pintle.parser.plugin;

import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.FileParser;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A plug-in's parser, called within its class loader. */
final class PluginParser implements FileParser {
    private final PluginClassLoader loader;
    private final Parser parser;
    private final String type;
    private final String who;

    PluginParser(PluginClassLoader loader, Parser parser) {
        this.loader = loader;
        this.parser = parser;
        this.type = parser.type();
        this.who = "The parser " + parser.getClass().getName();
        if (type == null || type.isBlank()) {
            throw new IllegalStateException(parser.getClass().getName() + " has no type");
        }
    }

    @Override
    public String type() {
        return type;
    }

    @Override
    public List<Path> files(IndexOptions options) throws IOException {
        return parser instanceof FileParser files
                ? loader.call(who, () -> List.copyOf(files.files(options)))
                : List.of();
    }

    @Override
    public ParsedData parse(IndexOptions options) throws IOException {
        return guard(loader.call(who, () -> Objects.requireNonNull(parser.parse(options), "parse returned null")));
    }

    private ParsedData guard(ParsedData data) throws IOException {
        try {
            return new Guarded(
                    data,
                    loader.call(
                            who, () -> List.copyOf(Objects.requireNonNull(data.columns(), "columns returned null"))));
        } catch (IOException e) {
            try {
                new Guarded(data, List.of()).close();
            } catch (IOException later) {
                e.addSuppressed(later);
            }
            throw e;
        }
    }

    private final class Guarded implements ProvisionalData {
        private final ParsedData data;
        private final List<ColumnInfo> columns;

        Guarded(ParsedData data, List<ColumnInfo> columns) {
            this.data = data;
            this.columns = columns;
        }

        @Override
        public List<ColumnInfo> columns() {
            return columns;
        }

        @Override
        public @Nullable Object @Nullable [][] nextBatch() throws IOException {
            return loader.call(who, () -> Optional.ofNullable(data.nextBatch())).orElse(null);
        }

        @Override
        public Optional<ParsedData> correction() throws IOException {
            if (!(data instanceof ProvisionalData provisional)) {
                return Optional.empty();
            }
            Optional<ParsedData> correction = loader.call(
                    who, () -> Objects.requireNonNull(provisional.correction(), "correction returned null"));
            return correction.isEmpty() ? correction : Optional.of(guard(correction.get()));
        }

        @Override
        public void close() throws IOException {
            loader.call(who, () -> {
                data.close();
                return true;
            });
        }
    }
}
