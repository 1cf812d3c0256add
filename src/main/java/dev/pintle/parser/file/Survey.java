package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One reading of an index's files: its settings, the columns that they have shown, and what there is to report. */
final class Survey {
    final Settings settings;
    final Notes notes;
    final Mapping mapping;
    final Notation notation;
    final List<Column> columns = new ArrayList<>();
    private final Map<String, Integer> positions = new HashMap<>();
    /** Whether the kind of file speaks for a decimal point, as commas between the cells do. */
    boolean suggestsPoint = true;

    Survey(Settings settings) {
        this.settings = settings;
        notes = new Notes(settings);
        mapping = Mapping.of(settings);
        notation = Notation.of(settings);
    }

    /**
     * The position of a column, which is added if it is new.
     *
     * @param inline what the file itself declares
     */
    int position(String name, FieldMapping inline, String source) throws IOException {
        Integer known = positions.get(name);
        if (known != null) {
            if (!inline.equals(FieldMapping.NONE) && !inline.equals(columns.get(known).inline)) {
                throw new IOException(source + " declares the column " + Messages.quote(name)
                        + " otherwise than an earlier file. Make them agree.");
            }
            return known;
        }
        if (columns.size() == Settings.MOST_COLUMNS) {
            throw new IOException(source + " has more than " + Settings.MOST_COLUMNS + " columns, which is the limit.");
        }
        positions.put(name, columns.size());
        columns.add(new Column(name, inline, mapping.field(name).over(inline), notation));
        return columns.size() - 1;
    }
}
