package dev.shoal.data.cell;

import java.util.List;

/**
 * A row as the file has it.
 *
 * @param number from 1, as a spreadsheet would show it
 * @param startsQuoted whether the first cell stood in quotes, as R's row names do
 */
public record Line(int number, List<Cell> cells, boolean startsQuoted) {
    public Cell cell(int index) {
        return index < cells.size() ? cells.get(index) : Cell.EMPTY;
    }

    public List<Cell> filled() {
        return cells.stream().filter(cell -> !cell.isEmpty()).toList();
    }

    /** The number of cells up to the last that holds anything. */
    public int filledWidth() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public boolean hasNumber() {
        return cells.stream().anyMatch(Cell::looksNumeric);
    }

    /** A column's header, or its position if it has none. */
    public String title(int index) {
        Cell cell = cell(index);
        return cell.isEmpty() || cell.isUnusable() ? "no. " + (index + 1) : cell.text();
    }
}
