package dev.pintle.parser.file;

import dev.pintle.error.Messages;
import dev.pintle.json.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file's text. ASCII reads the same in every encoding but UTF-16 and UTF-32, so the choice waits for the first other
 * byte, however late that comes. No byte is ever replaced in silence.
 */
final class TextReader extends Reader {
    private static final int WINDOW = 1 << 18;
    private static final Map<String, String> NOT_TEXT = Map.of(
            "PK\3\4", "a workbook or a zip archive. Use the type \"xlsx\", or unpack it",
            "PAR1\25", "a Parquet file. Use the type \"parquet\"",
            "\u00d0\u00cf\21\u00e0", "an old Excel workbook. Save it as XLSX or CSV",
            "%PDF-", "a PDF document. Export its table as CSV",
            "<!DOCTYPE html", "a web page, perhaps one that asks to sign in. Check \"Path\"",
            "<html", "a web page, perhaps one that asks to sign in. Check \"Path\"",
            "<?xml", "XML. Export it as CSV or JSON");

    /** Bytes that are not text. Whoever counts the lines adds the place. */
    static final class BadBytes extends IOException {
        private static final long serialVersionUID = 1;

        BadBytes(String complaint) {
            super(complaint);
        }
    }

    private final Source source;
    private final Notes notes;
    private final InputStream input;
    private final ByteBuffer bytes = ByteBuffer.allocate(WINDOW).flip();
    private CharsetDecoder decoder = StandardCharsets.US_ASCII.newDecoder();
    private final CharBuffer spare = CharBuffer.allocate(2).flip();
    private boolean chosen;
    private boolean ended;

    private TextReader(Source source, InputStream input, Notes notes) {
        this.source = source;
        this.input = input;
        this.notes = notes;
    }

    static TextReader open(Source source, Survey survey) throws IOException {
        Charset configured = survey.settings.read("Encoding", TextReader::charset);
        TextReader reader = new TextReader(source, source.open(), survey.notes);
        try {
            reader.start(configured);
            return reader;
        } catch (IOException e) {
            reader.close();
            throw e;
        }
    }

    private static Charset charset(JsonNode node) {
        try {
            return Charset.forName(node.text());
        } catch (IllegalArgumentException e) {
            throw node.error("must name an encoding, such as \"UTF-8\", \"windows-1252\" or \"Shift_JIS\".");
        }
    }

    private void start(@Nullable Charset configured) throws IOException {
        byte[] head = Source.peek(input, 4096);
        String opening = new String(head, StandardCharsets.ISO_8859_1).stripLeading();
        for (Map.Entry<String, String> other : NOT_TEXT.entrySet()) {
            if (opening.regionMatches(true, 0, other.getKey(), 0, other.getKey().length())) {
                throw new IOException(source.name + " is " + other.getValue() + ".");
            }
        }
        Charset marked = Encodings.marked(head);
        if (marked != null) {
            input.skipNBytes("\ufeff".getBytes(marked).length);
        }
        // A mark is surer than a setting, which several files may share.
        Charset charset = marked != null ? marked : configured != null ? configured : Encodings.wide(head);
        if (charset == null
                && opening.chars().filter(each -> each > 0 && each < 8).count() > 10 + head.length / 100) {
            throw new IOException(source.name + " is not a text file. Check \"Path\" and \"Type\".");
        } else if (charset != null) {
            choose(charset);
        }
    }

    private void choose(Charset charset) {
        decoder = charset.newDecoder();
        chosen = true;
        notes.detected("Encoding", charset.name());
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (length == 1 && !spare.hasRemaining()) {
            // One character may take two units.
            spare.limit(Math.max(0, decode(spare.clear()))).position(0);
        }
        if (spare.hasRemaining()) {
            target[offset] = spare.get();
            return 1;
        }
        return decode(CharBuffer.wrap(target, offset, length));
    }

    private int decode(CharBuffer target) throws IOException {
        int start = target.position();
        while (true) {
            CoderResult result = decoder.decode(bytes, target, ended);
            if (target.position() > start || result.isOverflow()) {
                return target.position() - start;
            } else if (result.isError() && chosen) {
                throw new BadBytes(String.format(
                        Locale.ROOT,
                        "has the byte 0x%02X, which is not %s text. Set \"Encoding\", or save the whole file as UTF-8.",
                        bytes.get(bytes.position()),
                        decoder.charset().name()));
            } else if (result.isError()) {
                guess();
            } else if (ended) {
                if (!chosen) {
                    choose(StandardCharsets.UTF_8);
                }
                return -1;
            } else {
                fill();
            }
        }
    }

    private void guess() throws IOException {
        // The letters before the first such byte belong to its word.
        int before = Math.min(bytes.position(), 20);
        bytes.position(bytes.position() - before);
        fill();
        byte[] sample = Arrays.copyOf(bytes.array(), bytes.limit());
        bytes.position(before);
        Charset charset = Encodings.guess(sample, ended);
        if (charset == null) {
            throw new BadBytes("is not UTF-8, and its bytes do not tell what it is. Set \"Encoding\", for example to"
                    + " \"windows-1251\" or \"GBK\".");
        }
        choose(charset);
        if (!charset.equals(StandardCharsets.UTF_8)) {
            String words = new String(sample, 0, Math.min(sample.length, before + 30), charset);
            notes.warn(source.name + " is not UTF-8, and was read as " + charset.name() + ". If "
                    + Messages.quote(words.replaceAll("\\s+", " ")) + " is garbled, set \"Encoding\".");
        }
    }

    private void fill() throws IOException {
        bytes.compact();
        int wanted = bytes.remaining();
        int count = input.readNBytes(bytes.array(), bytes.position(), wanted);
        ended = count < wanted;
        bytes.position(bytes.position() + count).flip();
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
