package dev.shoal.bugs.data;

import dev.shoal.data.file.NumberColumns;

/**
 * The text of a file of data or initial values.
 *
 * @param name what messages call it
 */
public record DataFile(String name, String text) {
    /** From bytes in UTF-8, UTF-16 or Windows-1252. */
    public static DataFile of(String name, byte[] content) {
        // Names and numbers are ASCII, so a guess at the encoding changes only comments and is not worth a notice.
        return new DataFile(name, NumberColumns.decode(name, content, notice -> {}));
    }
}
