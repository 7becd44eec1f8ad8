package dev.shoal.data.cell;

import java.util.List;

/** Where one column of the clean table gets its cells. */
public sealed interface Field {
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

    /** The total of several columns, in which a blank counts as 0 unless all are blank. */
    record Sum(List<InFile> parts) implements Field {
        @Override
        public String header() {
            return parts.get(0).header();
        }

        /** The first part that is there. */
        @Override
        public Cell cell(Line line) {
            return parts.stream()
                    .map(part -> part.cell(line))
                    .filter(cell -> !cell.isMissing())
                    .findFirst()
                    .orElse(Cell.EMPTY);
        }
    }

    /** The same in every row: a label taken from a wide table's header, a default, or nothing. */
    record Fixed(Cell value, String header) implements Field {
        @Override
        public Cell cell(Line line) {
            return value;
        }
    }

    /** The columns of the file that it reads. */
    default List<InFile> parts() {
        return this instanceof InFile column ? List.of(column) : List.of();
    }

    default boolean isAbsent() {
        return this instanceof Fixed fixed && fixed.value().isEmpty();
    }
}
