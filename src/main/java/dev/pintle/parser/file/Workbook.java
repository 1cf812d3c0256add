package dev.pintle.parser.file;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** An XLSX file's list of sheets, and the texts and styles that they share. */
final class Workbook implements Closeable {
    private static final int MOST_STYLES = 1 << 20;

    record Tab(String name, String part, boolean hidden) {}

    private record Link(String type, String part) {}

    final String source;
    final List<Tab> tabs = new ArrayList<>();
    final List<String> texts = new ArrayList<>();
    final List<CellStyle> styles = new ArrayList<>();
    boolean from1904;
    private final LocalFiles files;
    private final ZipFile zip;

    private Workbook(String source, LocalFiles files, ZipFile zip) {
        this.source = source;
        this.files = files;
        this.zip = zip;
    }

    static Workbook open(Source source, Path home) throws IOException {
        try (InputStream input = source.open()) {
            byte[] head = input.readNBytes(2);
            if (head.length == 2 && head[0] == (byte) 0xd0 && head[1] == (byte) 0xcf) {
                throw new IOException(
                        source.name + " is an old XLS workbook, or has a password. Save it as XLSX without one.");
            } else if (head.length < 2 || head[0] != 'P' || head[1] != 'K') {
                throw new IOException(source.name
                        + (head.length == 0
                                ? " is empty."
                                : " is not an XLSX workbook. If it is text, use the type \"csv\"."));
            }
        }
        LocalFiles files = LocalFiles.of(List.of(source), home);
        Closeable opened = files;
        try {
            Workbook workbook = new Workbook(
                    source.name, files, new ZipFile(files.paths().get(0).toFile()));
            opened = workbook;
            workbook.readParts();
            return workbook;
        } catch (IOException | IllegalArgumentException e) {
            opened.close();
            throw e instanceof IOException failure && !(e instanceof ZipException) ? failure : damaged(source.name, e);
        }
    }

    static IOException damaged(String source, @Nullable Exception cause) {
        return new IOException(
                source + " is damaged, cut short, or not an XLSX workbook. Save it again as XLSX.", cause);
    }

    private void readParts() throws IOException {
        String main = links("").values().stream()
                .filter(link -> link.type.equals("officeDocument") && link.part.endsWith(".xml"))
                .findFirst()
                .orElseThrow(() -> damaged(source, null))
                .part;
        Map<String, Link> links = links(main);
        try (Xml xml = xml(main)) {
            for (String name = xml.nextWithin(""); name != null; name = xml.nextWithin("")) {
                Link link = links.get(xml.attribute("id"));
                if (name.equals("workbookPr")) {
                    from1904 |= xml.attribute("date1904").matches("1|true");
                } else if (name.equals("sheet") && link != null && link.type.equals("worksheet")) {
                    tabs.add(new Tab(
                            xml.attribute("name"),
                            link.part,
                            xml.attribute("state").matches("hidden|veryHidden")));
                }
            }
        }
        for (Link link : links.values()) {
            if (link.type.equals("sharedStrings") && entry(link.part) != null) {
                readTexts(link.part);
            } else if (link.type.equals("styles")) {
                readStyles(link.part);
            }
        }
    }

    /** The parts that a part refers to, by the reference's id. */
    private Map<String, Link> links(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        Map<String, Link> links = new HashMap<>();
        try (Xml xml = xml(folder + "_rels/" + part.substring(folder.length()) + ".rels")) {
            while (xml.find("Relationship", "")) {
                String type = xml.attribute("Type");
                String target = xml.attribute("Target").replace('\\', '/');
                String path = target.startsWith("/") ? target.substring(1) : folder + target;
                links.put(
                        xml.attribute("Id"),
                        new Link(
                                type.substring(type.lastIndexOf('/') + 1),
                                path.replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")));
            }
        }
        return links;
    }

    private void readTexts(String part) throws IOException {
        long room = Runtime.getRuntime().maxMemory() / 3;
        try (Xml xml = xml(part)) {
            while (xml.find("si", "")) {
                String text = xml.richText();
                texts.add(text);
                room -= 48 + 2L * text.length();
                if (room < 0) {
                    throw new IOException(source + " has more distinct text than fits in a third of the heap. Save it"
                            + " as CSV, or give the server more memory.");
                }
            }
        }
    }

    private void readStyles(String part) throws IOException {
        Map<String, CellStyle> formats = new HashMap<>();
        try (Xml xml = xml(part)) {
            for (String name = xml.nextWithin(""); name != null; name = xml.nextWithin("")) {
                while (name.equals("numFmts") && formats.size() < MOST_STYLES && xml.find("numFmt", name)) {
                    formats.put(xml.attribute("numFmtId"), CellStyle.of(xml.attribute("formatCode")));
                }
                while (name.equals("cellXfs") && styles.size() < MOST_STYLES && xml.find("xf", name)) {
                    String id = xml.attribute("numFmtId");
                    styles.add(formats.getOrDefault(id, CellStyle.builtIn(id.isEmpty() ? 0 : Integer.parseInt(id))));
                }
            }
        }
    }

    Xml xml(String part) throws IOException {
        return new Xml(bytes(part), source);
    }

    /** A part's content. Reading it to its end verifies its checksum, which ZipFile does not. */
    InputStream bytes(String part) throws IOException {
        ZipEntry entry = entry(part);
        if (entry == null) {
            throw damaged(source, null);
        }
        return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                int count;
                try {
                    count = super.read(bytes, offset, length);
                } catch (IOException e) {
                    throw damaged(source, e);
                }
                if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw damaged(source, null);
                }
                return count;
            }
        };
    }

    private @Nullable ZipEntry entry(String part) {
        return zip.stream()
                .filter(each -> each.getName().replace('\\', '/').equalsIgnoreCase(part))
                .findFirst()
                .orElse(null);
    }

    @Override
    public void close() throws IOException {
        try (files) {
            zip.close();
        }
    }
}
