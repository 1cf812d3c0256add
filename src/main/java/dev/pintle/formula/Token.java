package dev.pintle.formula;

import dev.pintle.error.Messages;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One word of a formula.
 *
 * @param text names in lower case, and quoted text without its quotes
 */
record Token(Kind kind, String text, int offset) {
    private static final int LONGEST_FORMULA = 10_000;
    private static final Pattern NUMBER = Pattern.compile("([0-9]++(\\.[0-9]*+)?|\\.[0-9]++)([eE][-+]?[0-9]++)?");
    private static final Pattern NAME = Pattern.compile("%?[\\p{L}_][\\p{L}0-9_]*+");
    private static final Pattern SIGN = Pattern.compile("[<>=!]=|[-+*/^(),<>!]");

    enum Kind {
        NUMBER,
        NAME,
        QUOTED,
        SIGN,
        END
    }

    boolean is(String word) {
        return (kind == Kind.SIGN || kind == Kind.NAME) && text.equals(word);
    }

    FormulaException mistake(String problem) {
        return new FormulaException(offset, problem);
    }

    FormulaException insteadOf(String wanted) {
        return mistake("Expected " + wanted + ", but "
                + (kind == Kind.END ? "the formula ends." : "found " + Messages.quote(text) + "."));
    }

    /** The last token is the END. */
    static List<Token> split(String formula) {
        if (formula.length() > LONGEST_FORMULA) {
            throw new FormulaException(LONGEST_FORMULA, "A formula may have " + LONGEST_FORMULA + " characters.");
        }
        List<Token> tokens = new ArrayList<>();
        int at = 0;
        while (at < formula.length()) {
            char letter = formula.charAt(at);
            if (Character.isWhitespace(letter) || Character.isSpaceChar(letter)) {
                at++;
            } else if (letter == '"' || letter == '\'') {
                at = quoted(formula, at, tokens);
            } else {
                at = plain(formula, at, tokens);
            }
        }
        tokens.add(new Token(Kind.END, "", at));
        return tokens;
    }

    private static int plain(String formula, int start, List<Token> tokens) {
        for (Kind kind : List.of(Kind.NUMBER, Kind.NAME, Kind.SIGN)) {
            Pattern pattern = kind == Kind.NUMBER ? NUMBER : kind == Kind.NAME ? NAME : SIGN;
            Matcher match = pattern.matcher(formula).region(start, formula.length());
            if (match.lookingAt()) {
                tokens.add(new Token(kind, match.group().toLowerCase(Locale.ROOT), start));
                return match.end();
            }
        }
        String mend = switch (formula.charAt(start)) {
            case '=' -> " Compare with ==.";
            case '&', '|' -> " Write \"and\" or \"or\".";
            default -> "";
        };
        throw new FormulaException(
                start, Messages.quote(Character.toString(formula.codePointAt(start))) + " has no meaning here." + mend);
    }

    private static int quoted(String formula, int start, List<Token> tokens) {
        char quote = formula.charAt(start);
        StringBuilder text = new StringBuilder();
        int from = start + 1;
        while (true) {
            int end = formula.indexOf(quote, from);
            if (end < 0) {
                throw new FormulaException(start, "This quote is never closed.");
            }
            text.append(formula, from, end);
            if (end + 1 == formula.length() || formula.charAt(end + 1) != quote) {
                tokens.add(new Token(Kind.QUOTED, text.toString(), start));
                return end + 1;
            }
            text.append(quote);
            from = end + 2;
        }
    }
}
