package dev.pintle.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.pintle.engine.IndexView;
import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;
import dev.pintle.query.Expression;
import dev.pintle.query.Field;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * On every back end, a caller gets the answers of a copy of the table that lacks the rows hidden from it. Callers take
 * turns with the same queries on the same servers, so an answer that is reused for the wrong one shows.
 */
public abstract class AccessContract extends Contract {
    /** @param callers the roles of each */
    public record Turns(Sample sample, List<List<String>> callers, List<Question> questions) {}

    @Property(seed = "6")
    public void showsEachCallerItsOwnRowsAndFields(@ForAll("turns") Turns turns) throws IOException {
        for (Question question : turns.questions()) {
            for (List<String> caller : turns.callers()) {
                check(turns.sample(), caller, question);
            }
        }
    }

    @Provide
    Arbitrary<Turns> turns() {
        return Dice.arbitrary(dice -> {
            Sample sample = lab().sample(dice);
            List<List<String>> callers = dice.list(
                    2,
                    3,
                    () -> dice.list(
                            1,
                            dice.oneIn(2) ? 3 : 1,
                            () -> dice.pick(lab().roles().names())));
            Questions questions = lab().questions(dice, sample);
            return new Turns(sample, callers, dice.oneIn(5) ? questions.session() : List.of(questions.any()));
        });
    }

    private static void check(Sample sample, List<String> caller, Question question) throws IOException {
        Optional<Sample> copy = lab().roles().rows(caller, sample);
        if (copy.isEmpty()) {
            assertThatThrownBy(() -> lab().views(sample, caller))
                    .isInstanceOfSatisfying(
                            PintleException.class,
                            failure -> assertThat(failure.code()).isEqualTo(ErrorCode.UNKNOWN_INDEX));
            return;
        }
        List<IndexView> views = lab().views(sample, caller);
        List<String> hidden = lab().roles().hiddenFields(caller, sample);
        assertThat(views.get(0).schema().fields().stream().map(Field::name))
                .containsExactlyInAnyOrderElementsOf(sample.types().keySet().stream()
                        .filter(field -> !hidden.contains(field))
                        .toList());
        if (hidden.stream()
                .noneMatch(field ->
                        question.toString().contains(Expression.field(field).toString()))) {
            new Model(copy.get()).check(question, views);
            return;
        }
        for (IndexView view : views) {
            assertThatThrownBy(() -> question.ask(view))
                    .isInstanceOfSatisfying(
                            PintleException.class,
                            failure -> assertThat(failure.code()).isEqualTo(ErrorCode.UNKNOWN_FIELD));
        }
    }
}
