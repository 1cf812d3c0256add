package dev.pintle.engine.plan;

import dev.pintle.index.Dictionary;
import dev.pintle.sql.Dialect;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** How whole numbers in SQL stand for text. Codes sort in the order in which their members are shown. */
sealed interface Coding {
    String member(int code);

    /** Negative if it is not a member. */
    int codeOf(String member);

    /** SQL for the member with this code. */
    String decode(String code, Dialect dialect);

    record Stored(Dictionary dictionary) implements Coding {
        @Override
        public String member(int code) {
            return dictionary.member(code);
        }

        @Override
        public int codeOf(String member) {
            return dictionary.codeOf(member);
        }

        @Override
        public String decode(String code, Dialect dialect) {
            return "(SELECT member FROM " + dictionary.relation() + " WHERE code = " + code + ")";
        }
    }

    /** Codes count from 1. */
    record Labels(List<String> labels) implements Coding {
        @Override
        public String member(int code) {
            return labels.get(code - 1);
        }

        @Override
        public int codeOf(String member) {
            return labels.contains(member) ? labels.indexOf(member) + 1 : -1;
        }

        @Override
        public String decode(String code, Dialect dialect) {
            return IntStream.rangeClosed(1, labels.size())
                    .mapToObj(each -> " WHEN " + each + " THEN " + dialect.literal(member(each)))
                    .collect(Collectors.joining("", "CASE " + code, " END"));
        }
    }
}
