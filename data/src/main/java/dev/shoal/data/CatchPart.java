package dev.shoal.data;

/** One row of a long table of catches, as it was read and as the file has it. */
record CatchPart(Row row, Line line) {}
