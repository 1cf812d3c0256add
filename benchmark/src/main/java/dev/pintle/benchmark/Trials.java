package dev.pintle.benchmark;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The measurements on one running server. Each alternates between the things that it compares. */
record Trials(Server server, Baseline baseline) {
    private static final int WARM_UP = 15;
    private static final int RUNS = 9;
    private static final int LOADS = 3;
    private static final int CLIENTS = 16;

    static void print(String what, double ours, double theirs, double ratio, String meaning) {
        System.out.printf(Locale.ROOT, "| %-58s | %9.1f | %9.1f | %6.2f %s%n", what, ours, theirs, ratio, meaning);
    }

    void loads(Path csv) throws Exception {
        Timings file = new Timings();
        Timings plugin = new Timings();
        Timings plain = new Timings();
        for (int run = 0; run < LOADS; run++) {
            baseline.drop(DataSet.UNIFORM);
            plain.time(() -> {
                baseline.load(DataSet.UNIFORM, csv);
                return true;
            });
            file.time(() -> server.reload(DataSet.UNIFORM.label()));
            plugin.time(() -> server.reload("plugin"));
        }
        for (Request request : Workload.QUERIES) {
            Agreement.check(
                    request,
                    server.ask(request, "plugin", Setup.ADMIN),
                    baseline.ask(request.sql(DataSet.UNIFORM.label())));
        }
        print(
                "CSV to a queryable index",
                file.median(),
                plain.median(),
                file.median() / plain.median(),
                "times as long");
        print(
                "The same rows from a plug-in",
                plugin.median(),
                plain.median(),
                plugin.median() / plain.median(),
                "times as long");
    }

    void queries(DataSet data, long rows) throws Exception {
        double product = 1;
        for (int i = 0; i < Workload.QUERIES.size(); i++) {
            product *= compare("Q" + (i + 1), data, Workload.QUERIES.get(i));
        }
        System.out.printf(
                Locale.ROOT,
                "| %-58s | %9s | %9s | %6.2f times faster%n",
                data.label() + ": geometric mean of Q1 to Q4",
                "",
                "",
                Math.pow(product, 0.25));
        compare(
                "Q4 with its total, through Flexmonster",
                data,
                Pivot.of("customer", "", new Terms.Measure("sum", "price")).top(100));
        compare("search among the customers", data, new MemberSearch("customer", "1234"));
        compare("100 sorted rows, a tenth of the way down", data, new GridBlock(null, true, rows / 10, List.of()));
        if (data == DataSet.SKEWED) {
            compare("search among the nearly unique notes", data, new MemberSearch("note", "abc"));
        }
    }

    private double compare(String name, DataSet data, Request request) throws Exception {
        for (int run = 0; run < WARM_UP; run++) {
            server.ask(request, data.label(), Setup.ADMIN);
        }
        baseline.ask(request.sql(data.label()));
        Timings ours = new Timings();
        Timings plain = new Timings();
        for (int run = 0; run < RUNS; run++) {
            Agreement.check(
                    request,
                    ours.time(() -> server.ask(request, data.label(), Setup.ADMIN)),
                    plain.time(() -> baseline.ask(request.sql(data.label()))));
        }
        print(
                data.label() + ": " + name,
                ours.median(),
                plain.median(),
                plain.median() / ours.median(),
                "times faster");
        return plain.median() / ours.median();
    }

    void roles() throws Exception {
        String index = DataSet.UNIFORM.label();
        for (String role : new TreeSet<>(Setup.ROLES.keySet())) {
            String seen = "(FROM " + index + Terms.where(List.of(Objects.requireNonNull(Setup.ROLES.get(role)))) + ")";
            for (int i = 0; i < Workload.QUERIES.size(); i++) {
                Request request = Workload.QUERIES.get(i);
                Agreement.check(request, server.ask(request, index, role), baseline.ask(request.sql(seen)));
                ratio(
                        "Q" + (i + 1) + " for the " + role + " role, against no role",
                        WARM_UP,
                        () -> server.ask(request, index, role),
                        () -> server.ask(request, index, Setup.ADMIN));
            }
        }
    }

    void repeated() throws Exception {
        String index = DataSet.UNIFORM.label();
        byte[] handshake = Server.json(Map.of("type", "handshake", "version", "2.9.0"));
        byte[] small = Server.json(Workload.SMALL.body(index));
        ratio(
                "A repeated small request, against a handshake",
                2000,
                () -> server.post(Workload.SMALL.route(index), Setup.ADMIN, small),
                () -> server.post("flexmonster/handshake", Setup.ADMIN, handshake));
    }

    private static void ratio(String what, int runs, Callable<byte[]> one, Callable<byte[]> other) throws Exception {
        Timings first = new Timings();
        Timings second = new Timings();
        for (int run = 0; run < runs; run++) {
            first.time(one);
            second.time(other);
        }
        print(what, first.median(), second.median(), first.median() / second.median(), "times as long");
    }

    void clients() throws Exception {
        String index = DataSet.UNIFORM.label();
        Map<Request, List<List<@Nullable Object>>> expected = new ConcurrentHashMap<>();
        List<Map.Entry<Request, byte[]>> answers = new CopyOnWriteArrayList<>();
        Timings ours = new Timings();
        Timings plain = new Timings();
        plain.time(() -> together(request -> () -> expected.put(request, baseline.ask(request.sql(index)))));
        ours.time(() ->
                together(request -> () -> answers.add(Map.entry(request, server.ask(request, index, Setup.ADMIN)))));
        answers.forEach(each ->
                Agreement.check(each.getKey(), each.getValue(), Objects.requireNonNull(expected.get(each.getKey()))));
        print(
                CLIENTS + " clients at once, each asking Q1 to Q4",
                ours.median(),
                plain.median(),
                plain.median() / ours.median(),
                "times the throughput");
    }

    private static boolean together(Function<Request, Callable<?>> work)
            throws InterruptedException, ExecutionException {
        ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
        try {
            List<Callable<Boolean>> each = IntStream.range(0, CLIENTS)
                    .<Callable<Boolean>>mapToObj(client -> () -> {
                        for (int turn = 0; turn < Workload.QUERIES.size(); turn++) {
                            work.apply(Workload.QUERIES.get((client + turn) % Workload.QUERIES.size()))
                                    .call();
                        }
                        return true;
                    })
                    .toList();
            for (Future<Boolean> client : clients.invokeAll(each)) {
                client.get();
            }
            return true;
        } finally {
            clients.shutdownNow();
        }
    }

    /** A reload before each round empties the caches. The first round only warms up the JVM. */
    void exploration() throws Exception {
        String index = DataSet.UNIFORM.label();
        List<Request> requests = Workload.exploration();
        List<Timings> ours =
                Stream.generate(Timings::new).limit(requests.size()).toList();
        List<Timings> plain =
                Stream.generate(Timings::new).limit(requests.size()).toList();
        for (int round = 0; round <= LOADS; round++) {
            server.reload(index);
            for (int i = 0; i < requests.size(); i++) {
                Request request = requests.get(i);
                byte[] answer =
                        (round == 0 ? new Timings() : ours.get(i)).time(() -> server.ask(request, index, Setup.ADMIN));
                Agreement.check(
                        request,
                        answer,
                        (round == 0 ? new Timings() : plain.get(i)).time(() -> baseline.ask(request.sql(index))));
            }
            for (int warm = 0; round == 0 && warm < 100 * requests.size(); warm++) {
                server.ask(requests.get(warm % requests.size()), index, Setup.ADMIN);
            }
        }
        for (int i = 0; i < requests.size() && Boolean.getBoolean("steps"); i++) {
            print(
                    "Step " + (i + 1),
                    ours.get(i).median(),
                    plain.get(i).median(),
                    plain.get(i).median() / ours.get(i).median(),
                    "times faster");
        }
        double total = ours.stream().mapToDouble(Timings::median).sum();
        double plainTotal = plain.stream().mapToDouble(Timings::median).sum();
        print(
                "An exploration of " + requests.size() + " requests, from a cold cache",
                total,
                plainTotal,
                plainTotal / total,
                "times faster");
    }
}
