package dev.pintle.sample;

import java.util.List;

/** The places, products and customers of the demo's made-up outdoor shop. A weight is a share of the orders. */
final class DemoCatalog {
    record City(String region, String country, String name, int weight) {}

    /** @param peak the month in which it sells best north of the equator */
    record Product(String category, String subcategory, String name, int cents, int weight, int peak) {}

    static final List<City> CITIES = List.of(
            new City("Europe", "Germany", "Berlin", 8),
            new City("Europe", "Germany", "München", 7),
            new City("Europe", "Germany", "Hamburg", 4),
            new City("Europe", "France", "Paris", 8),
            new City("Europe", "France", "Lyon", 4),
            new City("Europe", "United Kingdom", "London", 9),
            new City("Europe", "United Kingdom", "Edinburgh", 3),
            new City("Europe", "Spain", "Madrid", 4),
            new City("Europe", "Spain", "Barcelona", 3),
            new City("Europe", "Italy", "Milano", 4),
            new City("Europe", "Italy", "Torino", 2),
            new City("America", "United States", "Denver", 11),
            new City("America", "United States", "Seattle", 10),
            new City("America", "United States", "Boston", 7),
            new City("America", "United States", "Austin", 4),
            new City("America", "Canada", "Vancouver", 6),
            new City("America", "Canada", "Montréal", 4),
            new City("America", "Brazil", "São Paulo", 4),
            new City("America", "Brazil", "Curitiba", 1),
            new City("Australia", "Australia", "Sydney", 6),
            new City("Australia", "Australia", "Melbourne", 5),
            new City("Australia", "Australia", "Perth", 2),
            new City("Asia", "Japan", "Tokyo", 7),
            new City("Asia", "Japan", "Sapporo", 3),
            new City("Asia", "India", "Bengaluru", 3),
            new City("Asia", "India", "Delhi", 2));

    static final List<Product> PRODUCTS = List.of(
            new Product("Camping", "Tents", "Ridge 2 tent", 28900, 6, 6),
            new Product("Camping", "Tents", "Basecamp 4 tent", 47900, 3, 7),
            new Product("Camping", "Sleeping", "Down sleeping bag", 21900, 6, 9),
            new Product("Camping", "Sleeping", "Air mat", 7990, 8, 6),
            new Product("Camping", "Cooking", "Pocket stove", 4490, 9, 6),
            new Product("Camping", "Cooking", "Titanium pot", 3450, 7, 7),
            new Product("Cycling", "Bikes", "Gravel bike", 149900, 2, 5),
            new Product("Cycling", "Bikes", "City bike", 69900, 3, 4),
            new Product("Cycling", "Gear", "Helmet", 8900, 9, 5),
            new Product("Cycling", "Gear", "Light set", 3990, 9, 11),
            new Product("Clothing", "Jackets", "Rain shell", 17900, 9, 10),
            new Product("Clothing", "Jackets", "Down parka", 32900, 5, 12),
            new Product("Clothing", "Footwear", "Trail shoes", 12900, 11, 5),
            new Product("Clothing", "Footwear", "Merino socks", 1890, 16, 12),
            new Product("Snow", "Skis", "Touring skis", 64900, 2, 1),
            new Product("Snow", "Skis", "Ski boots", 38900, 2, 12),
            new Product("Snow", "Accessories", "Goggles", 9900, 5, 1),
            new Product("Water", "Boats", "Folding kayak", 89900, 1, 7),
            new Product("Water", "Boats", "Paddle board", 44900, 3, 7),
            new Product("Water", "Accessories", "Dry bag", 2490, 8, 7));

    static final List<String> NAME_STARTS =
            List.of("Alder", "Birch", "Cedar", "Dune", "Fjord", "Granite", "Harbour", "Juniper", "Larch", "Moraine");
    static final List<String> NAME_ENDS =
            List.of("Outfitters", "Sports", "Trail Club", "Rentals", "Expeditions", "School");

    private DemoCatalog() {}
}
