package dev.pintle.model;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/**
 * Every back end answers random queries as the {@link Model} does, with reuse on and off. A subclass says how many to
 * try with {@code @PropertyDefaults(tries = ...)}.
 */
public abstract class EngineContract extends Contract {
    @Property(seed = "1")
    public void filtersRows(@ForAll("counts") Questions.Case each) throws IOException {
        check(each);
    }

    @Property(seed = "2")
    public void listsRows(@ForAll("rows") Questions.Case each) throws IOException {
        check(each);
    }

    @Property(seed = "3")
    public void groupsRows(@ForAll("groups") Questions.Case each) throws IOException {
        check(each);
    }

    @Property(seed = "4")
    public void summarizesGroups(@ForAll("summaries") Questions.Case each) throws IOException {
        check(each);
    }

    @Property(seed = "5")
    public void answersRelatedQueriesInTurn(@ForAll("sessions") Questions.Case each) throws IOException {
        check(each);
    }

    @Provide
    Arbitrary<Questions.Case> counts() {
        return cases(questions -> List.of(questions.count()));
    }

    @Provide
    Arbitrary<Questions.Case> rows() {
        return cases(questions -> List.of(questions.rows()));
    }

    @Provide
    Arbitrary<Questions.Case> groups() {
        return cases(questions -> questions.dice().list(1, 3, questions::groups));
    }

    @Provide
    Arbitrary<Questions.Case> summaries() {
        return cases(questions -> List.of(questions.summary()));
    }

    @Provide
    Arbitrary<Questions.Case> sessions() {
        return cases(Questions::session);
    }

    private static Arbitrary<Questions.Case> cases(Function<Questions, List<Question>> generator) {
        return Dice.arbitrary(dice -> {
            Sample sample = lab().sample(dice);
            return new Questions.Case(sample, generator.apply(lab().questions(dice, sample)));
        });
    }

    private static void check(Questions.Case each) throws IOException {
        Model model = new Model(each.sample());
        for (Question question : each.questions()) {
            model.check(question, lab().views(each.sample(), List.of(Roles.EVERYTHING)));
        }
    }
}
