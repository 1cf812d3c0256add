package dev.pintle.reports;

import dev.pintle.access.Access;
import dev.pintle.access.Grant;
import dev.pintle.catalog.Catalog;
import dev.pintle.catalog.Document;
import dev.pintle.catalog.Edit;
import dev.pintle.catalog.ParsedShelf;
import dev.pintle.catalog.Shelf;
import dev.pintle.engine.Engine;
import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.Json;
import dev.pintle.json.JsonNode;
import java.time.Clock;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Saves reports, and shows each caller those that it may know of. Safe for many threads. */
public final class Reports {
    private static final int LONGEST_DEFINITION = 256 << 10;
    private static final int MOST_OF_ONE_OWNER = 1000;
    // Every node holds them all in memory.
    private static final long ROOM_OF_ONE_OWNER = 4L << 20;
    private static final long ROOM = 64L << 20;

    private final Catalog catalog;
    private final Access access;
    private final Engine engine;
    private final Clock clock;
    private final ParsedShelf<Report> shelf = new ParsedShelf<>(Shelf.REPORTS, Report::read);

    public Reports(Catalog catalog, Access access, Engine engine, Clock clock) {
        this.catalog = catalog;
        this.access = access;
        this.engine = engine;
        this.clock = clock;
    }

    /** Whose reports the caller's would be. In an open home, all who have no credentials count as one owner. */
    public Optional<String> ownerOf(Grant grant) {
        return Optional.ofNullable(grant.caller().id())
                .or(() -> Optional.of("everyone").filter(all -> access.isOpen()));
    }

    /**
     * The caller's own and those listed for it, by name, without their definitions.
     *
     * @param all for an administrator, everyone's
     */
    public List<Map<String, @Nullable Object>> list(Grant grant, boolean all) {
        if (all && !grant.isAdmin()) {
            throw new PintleException(ErrorCode.FORBIDDEN, "Only an administrator may list everyone's reports.");
        }
        Map<String, IndexView> views =
                engine.openAll(grant).stream().collect(Collectors.toMap(IndexView::name, view -> view));
        return reports().values().stream()
                .filter(report -> all
                        || owns(grant, report)
                        || (report.sharing() == Report.Sharing.LISTED
                                && (grant.isAdmin() || report.isSharedWith(grant.caller()))
                                && Optional.ofNullable(views.get(report.index()))
                                        .filter(report.mentions()::areNamesKnownTo)
                                        .isPresent()))
                .sorted(Comparator.comparing(Report::name, String.CASE_INSENSITIVE_ORDER))
                .map(report -> describe(grant, report))
                .toList();
    }

    /** One report with its definition, as far as the caller may see it. */
    public Map<String, @Nullable Object> read(Grant grant, String id) {
        Report report = find(id);
        JsonNode definition = Json.parseRequest(report.definition());
        Map<String, @Nullable Object> json = describe(grant, report);
        json.put(
                "definition",
                manages(grant, report)
                        ? definition
                        : Redaction.of(definition, report.mentions(), shared(grant, report)));
        return json;
    }

    public Map<String, @Nullable Object> create(Grant grant, JsonNode request) {
        String owner = ownerOf(grant)
                .orElseThrow(() -> new PintleException(ErrorCode.UNAUTHENTICATED, "Sign in to save a report."));
        String id = UUID.randomUUID().toString();
        return save(grant, parse(grant, request, id, owner, grant.caller().name()), false);
    }

    public Map<String, @Nullable Object> replace(Grant grant, String id, JsonNode request) {
        Report old = managed(grant, id);
        return save(grant, parse(grant, request, id, old.owner(), old.ownerName()), true);
    }

    public void delete(Grant grant, String id) {
        Report report = managed(grant, id);
        catalog.change(grant.actor(), edit -> {
            if (!edit.remove(Shelf.REPORTS, id)) {
                throw unknown(id);
            }
            audit(edit, grant, "report.delete", report);
        });
    }

    private Map<String, @Nullable Object> save(Grant grant, Report report, boolean replaces) {
        String text = report.text();
        catalog.change(grant.actor(), edit -> {
            Map<String, Report> stored = shelf.in(edit.before());
            if (replaces && !stored.containsKey(report.id())) {
                throw unknown(report.id());
            }
            edit.put(Shelf.REPORTS, report.id(), text);
            checkRoom(edit.documents(Shelf.REPORTS).values(), stored, report);
            audit(edit, grant, "report.save", report);
        });
        Map<String, @Nullable Object> json = describe(grant, report);
        json.put("definition", Json.parseRequest(report.definition()));
        return json;
    }

    // Only what is done to another's report, or any user could push administrators' changes out of the trail.
    private void audit(Edit edit, Grant grant, String action, Report report) {
        if (!owns(grant, report)) {
            edit.audit(action, report.id(), report.name());
        }
    }

    private static void checkRoom(Collection<Document> documents, Map<String, Report> stored, Report saved) {
        List<Document> own = documents.stream()
                .filter(each -> stored.getOrDefault(each.name(), saved).owner().equals(saved.owner()))
                .toList();
        if (own.size() > MOST_OF_ONE_OWNER || size(own) > ROOM_OF_ONE_OWNER || size(documents) > ROOM) {
            throw new PintleException(
                    ErrorCode.LIMIT_EXCEEDED,
                    "One owner may keep " + MOST_OF_ONE_OWNER + " reports of " + (ROOM_OF_ONE_OWNER >> 20)
                            + " MB in all, and the server " + (ROOM >> 20) + " MB. Delete some first.");
        }
    }

    private static long size(Collection<Document> documents) {
        return documents.stream().mapToLong(each -> each.text().length()).sum();
    }

    private Report parse(Grant grant, JsonNode request, String id, String owner, @Nullable String ownerName) {
        request.allowOnly("name", "index", "definition", "sharing", "roles");
        String name = request.get("name").text().strip();
        if (name.isEmpty() || name.length() > 200) {
            throw request.get("name").error("must have 1 to 200 characters.");
        }
        JsonNode definition = request.get("definition").required();
        if (!definition.isObject()) {
            throw definition.error("must be an object.");
        }
        String text = definition.toString();
        if (text.length() > LONGEST_DEFINITION) {
            throw definition.error(ErrorCode.LIMIT_EXCEEDED, "is larger than " + (LONGEST_DEFINITION >> 10) + " KB.");
        }
        Report.Sharing sharing = Report.Sharing.read(request.get("sharing"));
        // Others' roles are not the caller's to know of.
        Set<String> known =
                grant.isAdmin() ? access.roles().keySet() : grant.caller().roles();
        for (JsonNode role : request.get("roles").items()) {
            if (!known.contains(role.text())) {
                throw role.error("must be one of your own roles, or for an administrator any that exists.");
            }
        }
        IndexView view = engine.open(grant, request.get("index").text());
        return new Report(
                id,
                name,
                view.name(),
                owner,
                ownerName,
                sharing,
                Set.copyOf(request.get("roles").texts()),
                clock.instant().truncatedTo(ChronoUnit.MILLIS),
                text,
                sharing == Report.Sharing.PRIVATE ? Mentions.NONE : Mentions.in(definition, view));
    }

    /** The index of another's report. If the caller may not know of the report, it answers like an unknown one. */
    private IndexView shared(Grant grant, Report report) {
        if (!report.isSharedWith(grant.caller())) {
            throw unknown(report.id());
        }
        try {
            return Optional.of(engine.open(grant, report.index()))
                    .filter(report.mentions()::areNamesKnownTo)
                    .orElseThrow(() -> unknown(report.id()));
        } catch (PintleException e) {
            throw e.code() == ErrorCode.UNKNOWN_INDEX ? unknown(report.id()) : e;
        }
    }

    private Report managed(Grant grant, String id) {
        Report report = find(id);
        if (!manages(grant, report)) {
            shared(grant, report);
            String message = "Only its owner or an administrator may change this report. Save a copy.";
            catalog.audit().denied(grant.actor(), ErrorCode.FORBIDDEN.name(), id, message);
            throw new PintleException(ErrorCode.FORBIDDEN, message);
        }
        return report;
    }

    private Map<String, @Nullable Object> describe(Grant grant, Report report) {
        Map<String, @Nullable Object> json = new LinkedHashMap<>();
        json.put("id", report.id());
        json.put("name", report.name());
        json.put("index", report.index());
        json.put("owner", report.ownerName());
        json.put("mine", owns(grant, report));
        json.put("editable", manages(grant, report));
        json.put("sharing", report.sharing().word());
        json.put("roles", manages(grant, report) ? new TreeSet<>(report.roles()) : List.of());
        json.put("updated", report.updated());
        return json;
    }

    private boolean owns(Grant grant, Report report) {
        return ownerOf(grant).filter(report.owner()::equals).isPresent();
    }

    private boolean manages(Grant grant, Report report) {
        return owns(grant, report) || grant.isAdmin();
    }

    private Map<String, Report> reports() {
        catalog.requireFresh();
        return shelf.in(catalog.snapshot());
    }

    private Report find(String id) {
        return Optional.ofNullable(reports().get(id)).orElseThrow(() -> unknown(id));
    }

    private static PintleException unknown(String id) {
        return new PintleException(
                ErrorCode.NOT_FOUND,
                "There is no report " + Messages.quote(id) + " that you may see. GET /api/reports lists them.");
    }
}
