package dev.pintle.sample;

import dev.pintle.sample.DemoCatalog.City;
import dev.pintle.sample.DemoCatalog.Product;
import dev.pintle.spi.ColumnInfo;
import dev.pintle.spi.ColumnType;
import dev.pintle.spi.DateLevels;
import dev.pintle.spi.IndexOptions;
import dev.pintle.spi.ParsedData;
import dev.pintle.spi.Parser;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/** Generates the demo's three years of orders, the same ones every time. Option: {@code Rows}. */
public final class DemoSalesParser implements Parser {
    private static final int BATCH_ROWS = 2000;
    private static final LocalDate FIRST_DAY = LocalDate.of(2023, 1, 1);
    private static final int DAYS = 1096;
    private static final List<ColumnInfo> COLUMNS = List.of(
            text("Region").withLevel("Geography", null),
            text("Country").withLevel("Geography", "Region"),
            text("City").withLevel("Geography", "Country"),
            text("Category").withLevel("Products", null),
            text("Subcategory").withLevel("Products", "Category"),
            text("Product").withLevel("Products", "Subcategory"),
            text("Channel").withFolder("Order"),
            text("Customer").withFolder("Order"),
            ColumnInfo.of("Order Date", ColumnType.DATE).withDateLevels(DateLevels.YEAR_QUARTER_MONTH_DAY),
            ColumnInfo.of("Quantity", ColumnType.INTEGER).withFolder("Figures"),
            ColumnInfo.of("Revenue", ColumnType.DECIMAL).withFolder("Figures"),
            ColumnInfo.of("Cost", ColumnType.DECIMAL).withFolder("Figures"),
            ColumnInfo.of("Discount", ColumnType.DECIMAL).withFolder("Figures"),
            ColumnInfo.of("Rating", ColumnType.INTEGER).withFolder("Figures"));

    @Override
    public String type() {
        return "demo-sales";
    }

    @Override
    public ParsedData parse(IndexOptions options) {
        long total = options.get("Rows").map(Long::parseLong).orElse(50_000L);
        Random random = new Random(1);
        return new ParsedData() {
            private long done;

            @Override
            public List<ColumnInfo> columns() {
                return COLUMNS;
            }

            @Override
            public @Nullable Object @Nullable [][] nextBatch() {
                if (done >= total) {
                    return null;
                }
                @Nullable Object[][] rows = new Object[(int) Math.min(BATCH_ROWS, total - done)][];
                for (int i = 0; i < rows.length; i++) {
                    // The power makes later days busier: the shop grows.
                    rows[i] = order(
                            FIRST_DAY.plusDays((long) (DAYS * StrictMath.pow((double) done++ / total, 0.87))), random);
                }
                options.reporter().progress(done, total);
                return rows;
            }

            @Override
            public void close() {
                // Nothing is open.
            }
        };
    }

    private static @Nullable Object[] order(LocalDate day, Random random) {
        City city = pick(DemoCatalog.CITIES, City::weight, random);
        boolean south = city.country().equals("Australia") || city.country().equals("Brazil");
        int season = day.getMonthValue() + (south ? 6 : 0);
        Product product = pick(
                DemoCatalog.PRODUCTS,
                each -> each.weight() * (9 - Math.abs(Math.floorMod(season - each.peak() + 6, 12) - 6)),
                random);

        int draw = random.nextInt(100);
        String channel =
                draw < 2 ? null : draw < 12 ? "Wholesale" : draw < 50 + 5 * (day.getYear() - 2023) ? "Online" : "Store";
        boolean wholesale = "Wholesale".equals(channel);
        long quantity = wholesale ? 3 + random.nextInt(8) : 1 + random.nextInt(product.cents() < 5000 ? 4 : 2);
        int percentOff =
                wholesale ? 15 + 5 * random.nextInt(3) : random.nextInt(5) == 0 ? 5 + 5 * random.nextInt(4) : 0;
        long list = quantity * product.cents();
        long discount = list * percentOff / 100;
        String customer = DemoCatalog.NAME_STARTS.get(random.nextInt(DemoCatalog.NAME_STARTS.size())) + " "
                + DemoCatalog.NAME_ENDS.get(random.nextInt(DemoCatalog.NAME_ENDS.size())) + " " + city.name();
        Integer rating =
                random.nextInt(3) == 0 ? Integer.valueOf(5 - Math.min(random.nextInt(5), random.nextInt(5))) : null;
        return new @Nullable Object[] {
            city.region(),
            city.country(),
            city.name(),
            product.category(),
            product.subcategory(),
            product.name(),
            channel,
            customer,
            day,
            quantity,
            BigDecimal.valueOf(list - discount, 2),
            BigDecimal.valueOf(list * (48 + product.cents() % 13 + random.nextInt(6)) / 100, 2),
            discount == 0 ? null : BigDecimal.valueOf(discount, 2),
            rating
        };
    }

    private static <T> T pick(List<T> choices, ToIntFunction<T> weight, Random random) {
        int left = random.nextInt(choices.stream().mapToInt(weight).sum());
        int position = 0;
        while ((left -= weight.applyAsInt(choices.get(position))) >= 0) {
            position++;
        }
        return choices.get(position);
    }

    private static ColumnInfo text(String name) {
        return ColumnInfo.of(name, ColumnType.STRING);
    }
}
