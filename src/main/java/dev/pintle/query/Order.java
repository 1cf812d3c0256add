package dev.pintle.query;

/**
 * One sort key. Blanks are smallest, and months, weekdays and labels take their natural order. The engine breaks all
 * remaining ties, so that every order is total.
 */
public record Order(Expression by, boolean descending) {
    public static Order ascending(Expression by) {
        return new Order(by, false);
    }

    public static Order descending(Expression by) {
        return new Order(by, true);
    }
}
