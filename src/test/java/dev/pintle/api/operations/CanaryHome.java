package dev.pintle.api.operations;

import dev.pintle.testing.TestServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * A server on which all that the role "us" may not see is a canary: a word that begins so, or a number that begins
 * 7777. Its twin holds only what that role may see. Every credential has SECRET in it.
 */
final class CanaryHome implements AutoCloseable {
    static final String KEY = "SECRET-key-0123456789abcdef";
    private static final Pattern CANARY = Pattern.compile("canary[a-z]+|(?<![\\w.-])7777\\d{3}(?![\\w-])");

    // The rule is on the first column, behind a byte-order mark.
    private static final String SALES = """
            \uFEFFRegion,Product,Amount,CanaryField
            US,Tea,10,CanaryOne
            CanaryLand,CanaryGin,7777000,CanaryTwo
            US,Jam,5,CanaryThree
            CanaryLand,Tea,100,CanaryFour
            """;
    private static final String CONFIGURATION = """
            {'DataSources': [{'Type': 'csv', 'Indexes': {'sales': {'Path': 'data/sales.csv', 'Cube': {'Measures': [
               {'Name': 'Total', 'Field': 'Amount', 'Aggregation': 'sum'}
               <, {'Name': 'CanaryMeasure', 'Field': 'CanaryField', 'Aggregation': 'count'}>]}}
               <, 'CanaryIndex': {'Path': 'data/sales.csv'}, 'CanaryBroken': {'Path': 'data/CanaryLost.csv'}>}}],
             'Admin': {'Folders': ['data']},
             'Security': {
               'Roles': {'admin': {'Admin': true}, 'us': {'Indexes': {'sales': {
                 <'Filters': [{'Field': 'Region', 'Include': ['US']}], 'HiddenFields': ['CanaryField']>}}}},
               'Tokens': [{'Token': 'SECRET-admin', 'Name': 'admin', 'Roles': ['admin']}, {'Token': 'SECRET-us', 'Name': 'us', 'Roles': ['us']}],
               'Authorization': {'Enabled': true},
               'Users': {'mara': {'Password': 'SECRET-password', 'Roles': ['us']}}},
             'ConnectReport': {'Key': '%s', 'Users': {'admin': ['admin'], 'us': ['us']}, 'Charts': {
               'products': {'Type': 'bar', 'Index': 'sales', 'Category': 'Product', 'Values': ['Amount']}
               <, 'byField': {'Name': 'CanaryChart', 'Type': 'pie', 'Index': 'sales', 'Category': 'CanaryField', 'Values': ['Amount']},
               'byIndex': {'Type': 'bar', 'Index': 'CanaryIndex', 'Category': 'Product', 'Values': ['Amount']}>}}}
            """;

    private final TestServer server;
    private final Map<String, String> reports = new HashMap<>();

    CanaryHome(Path home, boolean twin) throws IOException {
        Files.writeString(
                Files.createDirectories(home.resolve("data")).resolve("sales.csv"),
                twin ? "Region,Product,Amount\nUS,Tea,10\nUS,Jam,5\n" : SALES);
        server = TestServer.start(
                home, Probes.json(CONFIGURATION.formatted(KEY).replaceAll(twin ? "<[^>]*>" : "[<>]", "")));
        Map.of(
                        "{reportOnIndex}",
                        "'index':'CanaryIndex','definition':{}",
                        "{reportOnField}",
                        "'index':'sales','definition':{'slice':{'rows':[$CanaryField]}}")
                .forEach((name, report) -> reports.put(
                        name,
                        twin
                                ? UUID.randomUUID().toString()
                                : server.post(
                                                "/api/reports",
                                                "SECRET-admin",
                                                Probes.json(
                                                        "{'name':'CanaryReport','sharing':'listed'," + report + "}"))
                                        .json()
                                        .get("id")
                                        .text()));
    }

    /** As "admin" or "us", in the way of the probe's protocol. */
    TestServer.Reply ask(Probe probe, String caller) {
        return probe.isConnector()
                ? send(probe, KEY, "X-CR-USER", caller)
                : send(probe, KEY, "UserToken", "SECRET-" + caller);
    }

    TestServer.Reply send(Probe probe, String key, String... headers) {
        String address = probe.address().replace("{key}", key);
        for (Map.Entry<String, String> report : reports.entrySet()) {
            address = address.replace(report.getKey(), report.getValue());
        }
        return server.send(probe.verb(), "/api" + address, null, probe.body(), headers);
    }

    /** The canaries in an answer and its headers, but for those that the request itself holds. */
    static Set<String> canaries(Probe probe, TestServer.Reply reply) {
        Set<String> found = canaries(content(reply) + reply.headers().map());
        found.removeAll(canaries(URLDecoder.decode(probe.address(), StandardCharsets.UTF_8) + " " + probe.body()));
        return found;
    }

    private static Set<String> canaries(String text) {
        return CANARY.matcher(text.toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** The body's text; of a workbook, that of all its parts. */
    static String content(TestServer.Reply reply) {
        if (!reply.text().startsWith("PK")) {
            return reply.text();
        }
        StringBuilder parts = new StringBuilder();
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(reply.bytes()))
                .get()) {
            for (ZipArchiveEntry part : Collections.list(zip.getEntries())) {
                parts.append(part.getName())
                        .append(new String(zip.getInputStream(part).readAllBytes(), StandardCharsets.UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return parts.toString();
    }

    @Override
    public void close() {
        server.close();
    }
}
