package dev.pintle.formula;

import dev.pintle.error.ErrorCode;
import dev.pintle.error.PintleException;

/** A mistake in a formula, with its place. */
public final class FormulaException extends PintleException {
    private static final long serialVersionUID = 1;

    private final int position;
    private final String problem;

    FormulaException(int offset, String problem) {
        this("The formula", offset + 1, problem);
    }

    private FormulaException(String subject, int position, String problem) {
        super(ErrorCode.BAD_FORMULA, subject + " has a mistake at position " + position + ". " + problem);
        this.position = position;
        this.problem = problem;
    }

    /** Counted from 1 in UTF-16 code units; one past the end if the formula breaks off. */
    public int position() {
        return position;
    }

    /** The cause and the mend, without the place. */
    public String problem() {
        return problem;
    }

    /** The same mistake, in a formula that the message calls by this name. */
    public FormulaException in(String subject) {
        return new FormulaException(subject, position, problem);
    }
}
