package dev.pintle.model;

import dev.pintle.engine.IndexView;
import dev.pintle.model.Evaluator.Subject;
import dev.pintle.model.Sample.Row;
import dev.pintle.query.Expression;
import dev.pintle.query.Expression.Aggregate;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Grouping;
import dev.pintle.query.Order;
import dev.pintle.query.RowQuery;
import dev.pintle.query.ValueType;
import dev.pintle.query.Window;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Answers queries from a table in memory, and holds an index to the same answers. */
final class Model {
    private final Sample sample;
    private final Evaluator evaluator;

    private record Line(Grouping grouping, List<Object> keys, Subject subject) {}

    Model(Sample sample) {
        this.sample = sample;
        this.evaluator = new Evaluator(sample.types());
    }

    /** Asks each of the views, which must all show this model's table. */
    void check(Question question, List<IndexView> views) throws IOException {
        List<?> expected = answer(question);
        for (IndexView view : views) {
            Plain.assertAlike(question + " on " + sample, expected, question.ask(view));
        }
    }

    private List<?> answer(Question question) {
        if (question instanceof Question.OfRows rows) {
            return rows(rows.query());
        } else if (question instanceof Question.OfCount count) {
            return List.of(
                    (long) evaluator.select(count.filter(), sample.rows()).size());
        } else if (question instanceof Question.OfSummary summary) {
            List<Line> lines = lines(summary.query());
            return summary.aggregates().stream()
                    .map(each -> summarize(each, lines))
                    .toList();
        }
        Question.OfGroups groups = (Question.OfGroups) question;
        GroupQuery query = groups.query();
        List<Line> lines = lines(query);
        List<Object> answer = new ArrayList<>();
        cut(lines.stream(), query.window())
                .forEach(line -> answer.add(
                        List.of(line.grouping(), line.keys(), evaluator.values(query.measures(), line.subject()))));
        if (!groups.streamed()) {
            answer.add((long) lines.size());
        }
        return answer;
    }

    private List<List<Object>> rows(RowQuery query) {
        Stream<Subject> rows =
                evaluator.select(query.filter(), sample.rows()).stream().map(Subject::of);
        return cut(rows.sorted(order(query.order())), query.window())
                .map(row -> evaluator.values(query.columns(), row))
                .toList();
    }

    private Object summarize(Aggregate aggregate, List<Line> lines) {
        List<Object> values = lines.stream()
                .map(line -> evaluator.value(aggregate.operand(), line.subject()))
                .toList();
        return Plain.as(Plain.aggregate(aggregate.function(), values), evaluator.type(aggregate));
    }

    private List<Line> lines(GroupQuery query) {
        List<Row> rows = evaluator.select(query.filter(), sample.rows());
        List<Line> lines = new ArrayList<>();
        for (Grouping grouping : query.groupings()) {
            List<Expression> by = IntStream.range(0, query.keys().size())
                    .mapToObj(i -> (grouping.bits() >> i & 1) == 1
                            ? query.keys().get(i)
                            : new Expression.Constant(null, ValueType.STRING))
                    .toList();
            Map<List<Object>, List<Row>> groups = grouping.bits() == 0
                    ? Map.of(Collections.nCopies(by.size(), null), rows)
                    : evaluator.split(rows, by);
            groups.forEach((members, theirs) -> {
                Map<Expression, Object> keys = new HashMap<>();
                for (int i = 0; i < members.size(); i++) {
                    keys.put(query.keys().get(i), members.get(i));
                }
                lines.add(new Line(grouping, members, new Subject(theirs, keys)));
            });
        }
        Comparator<Line> order = Comparator.<Line>comparingInt(
                        line -> line.grouping().bits())
                .thenComparing(Line::subject, order(query.order()));
        for (int i = 0; i < query.keys().size(); i++) {
            int position = i;
            order = order.thenComparing(
                    line -> line.keys().get(position),
                    Evaluator.order(query.keys().get(i)));
        }
        return lines.stream()
                .filter(line -> evaluator.holds(query.having(), line.subject()))
                .sorted(order)
                .toList();
    }

    private Comparator<Subject> order(List<Order> keys) {
        Comparator<Subject> order = (one, other) -> 0;
        for (Order key : keys) {
            Comparator<Object> ascending = Evaluator.order(key.by());
            order = order.thenComparing(
                    subject -> evaluator.value(key.by(), subject), key.descending() ? ascending.reversed() : ascending);
        }
        return order;
    }

    private static <T> Stream<T> cut(Stream<T> all, Window window) {
        return all.toList().stream().skip(window.offset()).toList().stream().limit(window.limit());
    }
}
