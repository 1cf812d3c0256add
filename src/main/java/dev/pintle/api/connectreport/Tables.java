package dev.pintle.api.connectreport;

import dev.pintle.access.Grant;
import dev.pintle.engine.Engine;
import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.json.JsonNode;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The indexes of one request's caller, and which of them a list of fields belongs to. */
final class Tables {
    private final Engine engine;
    private final Grant grant;
    private @Nullable List<IndexView> opened;

    Tables(Engine engine, Grant grant) {
        this.engine = engine;
        this.grant = grant;
    }

    List<IndexView> all() {
        if (opened == null) {
            opened = engine.openAll(grant);
        }
        return opened;
    }

    /** Empty alike for an unknown table and a forbidden one. One that has not loaded is an error. */
    Optional<IndexView> find(String name) {
        try {
            return Optional.of(engine.open(grant, name));
        } catch (PintleException e) {
            if (e.code() == ErrorCode.UNKNOWN_INDEX) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** @param title the request's {@code tableName}, which may be a table's name or any text */
    IndexView choose(List<JsonNode> fields, JsonNode title) {
        List<String> owners = fields.stream()
                .flatMap(field -> name(field.get("tableName")).stream())
                .distinct()
                .toList();
        if (owners.size() > 1) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    "The fields come from the tables " + Messages.quote(owners.get(0)) + " and "
                            + Messages.quote(owners.get(1))
                            + ". Tables are not joined, so take all the fields from one.");
        } else if (owners.size() == 1) {
            return find(owners.get(0)).orElseThrow(() -> unknown(owners.get(0), "."));
        }
        List<String> fieldDefs =
                fields.stream().map(field -> field.get("fieldDef").text()).toList();
        Optional<IndexView> titled = name(title).flatMap(this::find);
        return titled.filter(table -> fitting(table, fieldDefs) == fieldDefs.size())
                .or(() -> namedIn(fieldDefs))
                .or(() -> titled)
                .orElseGet(() -> byFields(fieldDefs, title));
    }

    private Optional<IndexView> namedIn(List<String> fieldDefs) {
        return all().stream()
                .filter(table -> fieldDefs.stream()
                        .anyMatch(each -> FieldDefs.names(table.name(), each) && FieldDefs.fits(table, each)))
                .findFirst()
                .or(() -> Stream.concat(
                                engine.unready(grant).keySet().stream(),
                                all().stream().map(IndexView::name))
                        .filter(name -> fieldDefs.stream().anyMatch(each -> FieldDefs.names(name, each)))
                        .findFirst()
                        .flatMap(this::find));
    }

    private IndexView byFields(List<String> fieldDefs, JsonNode title) {
        long most = all().stream()
                .mapToLong(table -> fitting(table, fieldDefs))
                .max()
                .orElse(0);
        if (most == 0) {
            String field = Messages.quote(fieldDefs.get(0));
            throw name(title)
                    .map(name -> unknown(name, ", and no other has the field " + field + "."))
                    .orElseGet(() -> new PintleException(
                            ErrorCode.UNKNOWN_FIELD,
                            "No table has the field " + field + ". Choose one from the editor's list."));
        }
        List<IndexView> best = all().stream()
                .filter(table -> fitting(table, fieldDefs) == most)
                .toList();
        if (best.size() > 1 && most == fieldDefs.size()) {
            throw new PintleException(
                    ErrorCode.BAD_REQUEST,
                    "Both " + Messages.quote(best.get(0).name()) + " and "
                            + Messages.quote(best.get(1).name())
                            + " have these fields. Name the table, as in Table.Field.");
        }
        return best.get(0);
    }

    private static long fitting(IndexView table, List<String> fieldDefs) {
        return fieldDefs.stream().filter(each -> FieldDefs.fits(table, each)).count();
    }

    private static Optional<String> name(JsonNode tableName) {
        return tableName.optionalText().filter(name -> !name.isEmpty());
    }

    private static PintleException unknown(String table, String ending) {
        return new PintleException(
                ErrorCode.UNKNOWN_INDEX,
                "There is no table " + Messages.quote(table) + ending + " The editor lists those that you may query.");
    }
}
