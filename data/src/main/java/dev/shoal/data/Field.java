package dev.shoal.data;

/** Where one column of the clean table gets its cells. */
sealed interface Field {
    /** What to call the column in a message. */
    String header();

    Cell cell(Line line);

    /** A column of the file. */
    record InFile(int position, String header) implements Field {
        @Override
        public Cell cell(Line line) {
            return line.cell(position);
        }
    }

    /** The same in every row: a label taken from a wide table's header, a default, or nothing. */
    record Fixed(Cell value, String header) implements Field {
        @Override
        public Cell cell(Line line) {
            return value;
        }
    }

    default boolean isAbsent() {
        return this instanceof Fixed fixed && fixed.value().isEmpty();
    }
}
