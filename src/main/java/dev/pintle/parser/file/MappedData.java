package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.ProvisionalData;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Another parser's data under a mapping. It cannot be read twice, so nothing about its text is guessed. */
final class MappedData implements ProvisionalData {
    private final ParsedData data;
    private final IndexOptions options;
    private final List<ColumnInfo> columns;
    private final List<Conversion> conversions = new ArrayList<>();
    private final Notes notes;
    private long rows;

    private static final class Conversion {
        final int position;
        final Column column;
        final Plan plan;
        long markers;

        Conversion(int position, Column column, ColumnType type) {
            this.position = position;
            this.column = column;
            plan = new Plan(
                    type,
                    Objects.requireNonNullElse(column.notation.mark(), DecimalMark.POINT),
                    Objects.requireNonNullElse(column.notation.order(), DateOrder.DMY));
        }
    }

    private MappedData(ParsedData data, IndexOptions options) throws IOException {
        this.data = data;
        this.options = options;
        Settings settings = new Settings(options);
        notes = new Notes(settings);
        Mapping mapping = Mapping.of(settings);
        List<ColumnInfo> source = data.columns();
        if (!(data instanceof ProvisionalData)) {
            mapping.requireFields(source.stream().map(ColumnInfo::name).toList());
        }
        columns = present(source, mapping);
        for (int i = 0; i < columns.size(); i++) {
            ColumnInfo column = columns.get(i);
            if (column.type() != source.get(i).type()) {
                FieldMapping field = mapping.field(column.name());
                Notation notation = Notation.usual(options.timeZone());
                conversions.add(new Conversion(
                        i, new Column(column.name(), FieldMapping.NONE, field, notation), column.type()));
            }
        }
    }

    /** Takes charge of the data, and closes it if the mapping does not fit. */
    static ParsedData of(ParsedData data, IndexOptions options) throws IOException {
        try {
            return new MappedData(data, options);
        } catch (IOException | RuntimeException e) {
            try (data) {
                throw e;
            }
        }
    }

    static List<ColumnInfo> present(List<ColumnInfo> source, Mapping mapping) {
        Map<String, FieldMapping> entries = new LinkedHashMap<>();
        source.forEach(column -> entries.put(column.name(), mapping.field(column.name())));
        return source.stream()
                .map(column -> {
                    FieldMapping field = mapping.field(column.name());
                    return Mapping.present(column, field.type().over(column.type()), field, entries);
                })
                .toList();
    }

    @Override
    public List<ColumnInfo> columns() {
        return columns;
    }

    @Override
    public @Nullable Object @Nullable [][] nextBatch() throws IOException {
        @Nullable Object[][] batch = data.nextBatch();
        if (batch == null || conversions.isEmpty()) {
            return batch;
        }
        List<@Nullable Object[]> converted = new ArrayList<>(batch.length);
        for (@Nullable Object[] row : batch) {
            rows++;
            // The index refuses a row of the wrong length, and names it.
            if (row == null || row.length != columns.size()) {
                converted.add(row);
                continue;
            }
            @Nullable Object[] copy = row.clone();
            if (convert(copy)) {
                converted.add(copy);
            }
        }
        return converted.toArray(new Object[0][]);
    }

    private boolean convert(@Nullable Object[] row) throws IOException {
        for (Conversion conversion : conversions) {
            Column column = conversion.column;
            Object cell = row[conversion.position];
            CellReader.Kind kind = column.reader.read(cell);
            if (kind == CellReader.Kind.DATE && column.notation.order() == null && isOpen(column.reader.date())) {
                throw new IOException(place(column) + "the date " + Messages.quote(cell)
                        + " needs \"dateOrder\" in the field's Mapping: \"DMY\", \"MDY\" or \"YMD\".");
            }
            Object value = column.reader.value(conversion.plan);
            if (value == CellReader.MISFIT) {
                notes.badRow(place(column) + column.reader.complaint());
                return false;
            }
            conversion.markers += column.reader.isMarkedBlank(conversion.plan) ? 1 : 0;
            row[conversion.position] = value;
        }
        return true;
    }

    private static boolean isOpen(DateReadings date) {
        return date.dependsOnOrder() && date.separator() != '.';
    }

    private String place(Column column) {
        return "Row " + rows + ", column " + Messages.quote(column.name) + ": ";
    }

    @Override
    public Optional<ParsedData> correction() throws IOException {
        Optional<ParsedData> correction =
                data instanceof ProvisionalData provisional ? provisional.correction() : Optional.empty();
        if (correction.isPresent()) {
            return Optional.of(of(correction.get(), options));
        }
        Mapping.of(new Settings(options))
                .requireFields(columns.stream().map(ColumnInfo::name).toList());
        for (Conversion conversion : conversions) {
            if (conversion.markers > 0) {
                notes.warn("The column " + Messages.quote(conversion.column.name) + " has "
                        + Texts.count(conversion.markers, "marker") + " for a missing value, read as blank.");
            }
        }
        notes.publish();
        return Optional.empty();
    }

    @Override
    public void close() throws IOException {
        data.close();
    }
}
