package dev.pintle.parser.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** One part of a workbook, streamed. Names are compared without their namespaces, which differ between editions. */
final class Xml implements Closeable {
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final String source;
    private final InputStream input;
    private final XMLStreamReader reader;
    private final StringBuilder text = new StringBuilder();

    Xml(InputStream input, String source) throws IOException {
        this.source = source;
        this.input = input;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // With no DTD, these limits would only count the ampersands of a large sheet.
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/totalEntitySizeLimit", "0");
        factory.setProperty("http://www.oracle.com/xml/jaxp/properties/maxGeneralEntitySizeLimit", "0");
        try {
            reader = factory.createXMLStreamReader(input);
        } catch (XMLStreamException e) {
            throw Workbook.damaged(source, e);
        }
    }

    /** The name of the next element that starts before the given one ends; null if there is none. */
    @Nullable
    String nextWithin(String parent) throws IOException {
        for (int event = next(); event != XMLStreamConstants.END_DOCUMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                return reader.getLocalName();
            } else if (event == XMLStreamConstants.END_ELEMENT
                    && reader.getLocalName().equals(parent)) {
                break;
            }
        }
        return null;
    }

    /** Moves to the next element of that name. False if its parent ends first. */
    boolean find(String name, String parent) throws IOException {
        String found = nextWithin(parent);
        while (found != null && !found.equals(name)) {
            found = nextWithin(parent);
        }
        return found != null;
    }

    /** Empty if it is absent. */
    String attribute(String name) {
        return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
    }

    /** The text of the current element, which has no children. */
    String text() throws IOException {
        text.setLength(0);
        append();
        return text.toString();
    }

    /** The text of the current string item, without the reading aids that Japanese workbooks add. */
    String richText() throws IOException {
        String item = reader.getLocalName();
        text.setLength(0);
        for (String name = nextWithin(item); name != null; name = nextWithin(item)) {
            if (name.equals("t")) {
                append();
            } else if (name.equals("rPh")) {
                find("", name);
            }
        }
        return unescaped(text.toString());
    }

    static String unescaped(String written) {
        return !written.contains("_x")
                ? written
                : ESCAPE.matcher(written)
                        .replaceAll(match ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(match.group(1), 16))))
                        .replace("\r\n", "\n");
    }

    private void append() throws IOException {
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
            } else if (event == XMLStreamConstants.END_DOCUMENT) {
                throw Workbook.damaged(source, null);
            }
            if (text.length() > Settings.LONGEST_CELL) {
                throw new IOException(source + " has a cell of more than "
                        + Texts.count(Settings.LONGEST_CELL, "character") + ", which is the limit.");
            }
        }
    }

    private int next() throws IOException {
        try {
            return reader.hasNext() ? reader.next() : XMLStreamConstants.END_DOCUMENT;
        } catch (XMLStreamException e) {
            throw Workbook.damaged(source, e);
        }
    }

    @Override
    public void close() throws IOException {
        input.close();
    }
}
