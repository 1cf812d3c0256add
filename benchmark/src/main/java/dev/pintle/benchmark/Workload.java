package dev.pintle.benchmark;

import dev.pintle.benchmark.Terms.Measure;
import dev.pintle.benchmark.Terms.Selection;
import java.util.List;

/** What is asked. */
final class Workload {
    private static final Measure PRICE = new Measure("sum", "price");
    private static final Measure QUANTITY = new Measure("average", "qty");
    private static final Measure CUSTOMERS = new Measure("distinctcount", "customer");

    static final Selection THREE_COUNTRIES = new Selection("country", true, DataSet.countries(3, 17, 40));
    static final Selection MOST_COUNTRIES = new Selection("country", false, DataSet.countries(5, 22, 31));

    /** Q1 to Q4. The last takes AG Grid's route, since it is one sorted block and has no totals. */
    static final List<Request> QUERIES = List.of(
            Pivot.of("country", "category", PRICE),
            Pivot.of("product", "day.Year", PRICE, QUANTITY).where(THREE_COUNTRIES),
            Pivot.of("country", "", CUSTOMERS),
            new GridBlock("customer", true, 0, List.of()));

    static final Request SMALL = Pivot.of("category", "", PRICE);

    private Workload() {}

    /** Thirty different requests, as one analyst might send them. */
    static List<Request> exploration() {
        Selection country = new Selection("country", true, DataSet.countries(17));
        Selection year = new Selection("day.Year", true, List.of(2023));
        Selection category = new Selection("category", true, List.of("Category 04"));
        Pivot overview = Pivot.of("country", "category", PRICE);
        Pivot regional = Pivot.of("category", "day.Year", PRICE).where(THREE_COUNTRIES);
        Pivot extremes = Pivot.of("day.Year", "country", new Measure("min", "price"), new Measure("max", "price"));
        return List.of(
                Pivot.of("country", "", PRICE),
                overview,
                overview.swapped(),
                Pivot.of("category", "country", PRICE, QUANTITY),
                Pivot.of("category", "country", PRICE, QUANTITY).where(year),
                Pivot.of("country day.Year", "category", PRICE).where(country),
                Pivot.of("day.Year", "category", PRICE),
                Pivot.of("day.Year day.Quarter", "category", PRICE).where(year),
                Pivot.of("day.Year day.Quarter day.Month", "category", PRICE)
                        .where(year, new Selection("day.Quarter", true, List.of("Q2"))),
                new GridBlock("country", true, 0, List.of()),
                new GridBlock("country", false, 0, List.of()),
                regional,
                regional.swapped(),
                Pivot.of("product", "", PRICE).where(THREE_COUNTRIES),
                new GridBlock("product", true, 0, List.of(THREE_COUNTRIES)),
                new GridBlock("product", true, 100, List.of(THREE_COUNTRIES)),
                Pivot.of("product", "day.Year", PRICE).where(THREE_COUNTRIES).top(10),
                new DrillThrough(List.of(country, category)),
                Pivot.of("category", "day.Month", PRICE),
                Pivot.of("country", "day.Year", PRICE)
                        .where(new Selection("category", false, List.of("Category 04", "Category 11"))),
                overview.top(5),
                Pivot.of("country", "", CUSTOMERS),
                Pivot.of("country", "", CUSTOMERS).where(THREE_COUNTRIES),
                Pivot.of("customer", "", PRICE).top(100),
                new GridBlock("customer", true, 0, List.of()),
                new GridBlock("customer", true, 100, List.of()),
                Pivot.of("country category", "", PRICE, new Measure("count", "qty"))
                        .where(country),
                extremes,
                extremes.swapped(),
                new DrillThrough(List.of(country, year)));
    }
}
