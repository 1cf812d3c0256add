package dev.pintle.model;

import dev.pintle.engine.IndexView;
import dev.pintle.query.Expression;
import dev.pintle.query.Filter;
import dev.pintle.query.Group;
import dev.pintle.query.GroupQuery;
import dev.pintle.query.Groups;
import dev.pintle.query.RowQuery;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One call of an {@link IndexView}, with its answer as a list that can be compared. */
sealed interface Question {
    List<?> ask(IndexView view) throws IOException;

    /** Each group as its grouping, keys and measures; then, unless they are streamed, how many there are in all. */
    record OfGroups(GroupQuery query, boolean streamed) implements Question {
        @Override
        public List<?> ask(IndexView view) throws IOException {
            List<Object> answer = new ArrayList<>();
            Consumer<Group> add = group -> answer.add(List.of(group.grouping(), group.keys(), group.measures()));
            if (streamed) {
                view.stream(query).forEach(add::accept);
            } else {
                Groups groups = view.groups(query);
                groups.list().forEach(add);
                answer.add(groups.total());
            }
            return answer;
        }
    }

    record OfRows(RowQuery query, boolean streamed) implements Question {
        @Override
        public List<?> ask(IndexView view) throws IOException {
            if (!streamed) {
                return view.rows(query);
            }
            List<Object> answer = new ArrayList<>();
            view.stream(query).forEach(answer::add);
            return answer;
        }
    }

    record OfCount(Filter filter) implements Question {
        @Override
        public List<?> ask(IndexView view) {
            return List.of(view.count(filter));
        }
    }

    record OfSummary(GroupQuery query, List<Expression.Aggregate> aggregates) implements Question {
        @Override
        public List<?> ask(IndexView view) {
            return view.summarize(query, aggregates);
        }
    }
}
