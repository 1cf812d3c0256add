package dev.pintle.parser.file;

import dev.pintle.spi.ColumnType;

/** How the cells of one column become values. */
record Plan(ColumnType type, DecimalMark mark, DateOrder order) {}
