package dev.shoal.data.read;

import dev.shoal.data.Row;
import dev.shoal.data.cell.Line;

/** One row of a long table of catches, as it was read and as the file has it. */
record CatchPart(Row row, Line line) {}
