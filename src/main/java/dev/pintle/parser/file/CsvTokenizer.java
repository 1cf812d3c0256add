package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Splits text into rows and cells. It allows spaces round quotes and quotes within a cell, but refuses a quote that is
 * not closed properly, since that would swallow the rows after it.
 */
final class CsvTokenizer implements Rows {
    /** In place of a character: there is none. */
    static final int NONE = -2;

    private static final int END = -1;

    /** Which cells lose the spaces round them. */
    enum Trim {
        NONE,
        UNQUOTED,
        ALL
    }

    record Syntax(int delimiter, int quote, int escape, Trim trim) {
        Syntax with(int other) {
            return new Syntax(other, quote, escape, trim);
        }
    }

    private final Reader reader;
    private final String prefix;
    private final Syntax syntax;
    private final int delimiter;
    private final StringBuilder quoted = new StringBuilder();
    private char[] buffer;
    /** Where the current cell starts; what lies before it may be dropped. */
    private int start;

    private int at;
    private int limit;
    private long line = 1;
    private int width = 1;

    /** @param head the text that has been taken from the reader already */
    CsvTokenizer(String head, Reader reader, String source, Syntax syntax) {
        buffer = Arrays.copyOf(head.toCharArray(), Math.max(head.length(), 1 << 16));
        limit = head.length();
        this.reader = reader;
        this.prefix = source + ", line ";
        this.syntax = syntax;
        delimiter = syntax.delimiter;
    }

    @Override
    public @Nullable Row next() throws IOException {
        start = at;
        if (peek() == END) {
            return null;
        }
        long first = line;
        @Nullable Object[] cells = new Object[width];
        int count = 0;
        long size = 0;
        int after;
        do {
            if (count == cells.length) {
                cells = Arrays.copyOf(cells, count * 2);
            }
            String cell = cell(count + 1);
            cells[count++] = cell.isEmpty() ? null : cell;
            size += cell.length();
            if (count > Settings.MOST_COLUMNS + 1 || size > Settings.LONGEST_ROW) {
                throw new IOException(prefix + first + " has more than " + Settings.MOST_COLUMNS + " cells or "
                        + Texts.count(Settings.LONGEST_ROW, "character") + ", which are the limits.");
            }
            after = take();
        } while (after == delimiter);
        endLine(after);
        width = count;
        return new Row(prefix, first, count == cells.length ? cells : Arrays.copyOf(cells, count));
    }

    private void endLine(int ending) throws IOException {
        line++;
        if (ending == '\r' && peek() == '\n') {
            at++;
        }
    }

    private String cell(int column) throws IOException {
        start = at;
        int letter = peek();
        while (letter != delimiter && (letter == ' ' || letter == '\t' || letter == 0xfeff)) {
            at++;
            letter = peek();
        }
        return letter == syntax.quote ? quotedCell(column) : plainCell();
    }

    private String plainCell() throws IOException {
        do {
            char[] text = buffer;
            int position = at;
            while (position < limit) {
                char letter = text[position];
                if (letter == delimiter || (letter <= '\r' && (letter == '\n' || letter == '\r'))) {
                    break;
                }
                position++;
            }
            at = position;
        } while (at == limit && fill());
        checkLength(at - start);
        // Exports write ="007" to keep a spreadsheet from dropping the zeros.
        if (at - start > 2 && buffer[start] == '=' && buffer[start + 1] == '"' && buffer[at - 1] == '"') {
            String inner = new String(buffer, start + 2, at - start - 3);
            if (inner.indexOf('"') < 0) {
                return inner;
            }
        }
        String cell = new String(buffer, start, at - start);
        return syntax.trim == Trim.NONE ? cell : Texts.trim(cell);
    }

    private String quotedCell(int column) throws IOException {
        long first = line;
        quoted.setLength(0);
        at++;
        boolean spansCells = false;
        while (true) {
            int letter = take();
            if (letter == END) {
                throw badQuote(first, column, "is never closed");
            } else if (letter == syntax.escape && (peek() == syntax.quote || peek() == syntax.escape)) {
                letter = take();
            } else if (letter == syntax.quote) {
                if (peek() != syntax.quote) {
                    break;
                }
                at++;
            } else if (letter == '\r' || letter == '\n') {
                endLine(letter);
                letter = '\n';
            }
            spansCells |= letter == '\n' || letter == delimiter;
            quoted.append((char) letter);
            if (at - start > Settings.LONGEST_CELL) {
                throw badQuote(
                        first,
                        column,
                        "is not closed within " + Texts.count(Settings.LONGEST_CELL, "character")
                                + ", the limit for a cell");
            }
        }
        while (!endsCell(peek()) && Texts.isPadding((char) peek())) {
            at++;
        }
        if (endsCell(peek())) {
            return syntax.trim == Trim.ALL ? Texts.trim(quoted.toString()) : quoted.toString();
        } else if (spansCells || (!quoted.isEmpty() && quoted.charAt(quoted.length() - 1) == '\\')) {
            throw badQuote(first, column, "is closed in the middle of a cell, on line " + line);
        }
        // Such as: "Big" Joe
        return plainCell();
    }

    private boolean endsCell(int letter) {
        return letter == delimiter || letter == '\n' || letter == '\r' || letter == END;
    }

    private IOException badQuote(long first, int column, String complaint) {
        return new IOException(prefix + first + ", column " + column + ": the quote before "
                + Messages.quote(quoted.substring(0, Math.min(30, quoted.length()))) + " " + complaint
                + ". Double the quotes within a value, or set \"Escape\": \"\\\\\" or \"Quote\": \"none\".");
    }

    private void checkLength(int length) throws IOException {
        if (length > Settings.LONGEST_CELL) {
            throw new IOException(prefix + line + " has a cell of more than "
                    + Texts.count(Settings.LONGEST_CELL, "character") + ", which is the limit.");
        }
    }

    private int peek() throws IOException {
        return at < limit || fill() ? buffer[at] : END;
    }

    private int take() throws IOException {
        return at < limit || fill() ? buffer[at++] : END;
    }

    private boolean fill() throws IOException {
        checkLength(limit - start - 2);
        System.arraycopy(buffer, start, buffer, 0, limit - start);
        at -= start;
        limit -= start;
        start = 0;
        if (limit > buffer.length / 2) {
            buffer = Arrays.copyOf(buffer, buffer.length * 2);
        }
        try {
            int count = reader.read(buffer, limit, buffer.length - limit);
            limit += Math.max(0, count);
            return count > 0;
        } catch (TextReader.BadBytes e) {
            throw new IOException(prefix + line + " " + e.getMessage(), e);
        }
    }

    @Override
    public void close() throws IOException {
        reader.close();
    }
}
