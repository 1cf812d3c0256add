package dev.pintle.access;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.Messages;
import dev.pintle.error.PintleException;
import dev.pintle.query.Field;
import dev.pintle.query.Filter;
import dev.pintle.query.Schema;
import dev.pintle.spi.FilterRequest;
import dev.pintle.spi.MemberRule;
import dev.pintle.spi.ServerFilter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.logging.Logger;
import java.util.stream.Collectors;

/** Asks the plug-ins' server filters about one request. */
final class PluginRules {
    private static final Logger LOG = Logger.getLogger(PluginRules.class.getName());

    private final Supplier<List<ServerFilter>> serverFilters;
    private final Caller caller;
    private final Headers headers;

    PluginRules(Supplier<List<ServerFilter>> serverFilters, Caller caller, Headers headers) {
        this.serverFilters = serverFilters;
        this.caller = caller;
        this.headers = headers;
    }

    /** @throws PintleException with FORBIDDEN if any of them fails */
    Filter rows(String index, Schema schema) {
        List<Filter> filters = new ArrayList<>();
        try {
            for (ServerFilter plugin : serverFilters.get()) {
                for (MemberRule rule : plugin.rules(new Request(index, schema, caller, headers))) {
                    Filter listed = Rules.among(schema.field(rule.field()), rule.members());
                    filters.add(rule.isInclude() ? listed : Filter.not(listed));
                }
            }
        } catch (Exception | LinkageError | AssertionError | StackOverflowError e) {
            LOG.warning(() -> "A server filter failed on the index " + Messages.quote(index)
                    + ", so the request is denied: " + Messages.oneLine(e.toString()));
            throw new PintleException(
                    ErrorCode.FORBIDDEN, "A server filter denied this request. The server's log has the cause.");
        }
        return Filter.all(filters);
    }

    private record Request(String indexName, Schema schema, Caller caller, Headers headers) implements FilterRequest {
        @Override
        public Set<String> fieldNames() {
            return schema.fields().stream().map(Field::name).collect(Collectors.toUnmodifiableSet());
        }

        @Override
        public Optional<String> callerName() {
            return Optional.ofNullable(caller.name());
        }

        @Override
        public Set<String> roles() {
            return caller.roles();
        }

        @Override
        public List<String> attribute(String name) {
            return caller.attribute(name).orElse(List.of());
        }

        @Override
        public List<String> header(String name) {
            return List.copyOf(headers.get(name));
        }
    }
}
