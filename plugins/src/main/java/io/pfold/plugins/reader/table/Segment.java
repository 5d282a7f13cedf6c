package io.pfold.plugins.reader.table;

import io.pfold.spi.Column;
import java.util.List;

/**
 * A run of rows under one header. Only comments and empty rows lie between them.
 *
 * @param timeUnit picoseconds in the unit of its time column
 */
record Segment(List<Column> columns, double timeUnit, long firstLine, long lastLine, long rows) {}
