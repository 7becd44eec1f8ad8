package dev.shoal.data;

import java.util.Locale;

/** How large a table may be. Each limit is far above real use, and bounds the time and memory that a file can take. */
public final class Limits {
    private static final int MEGABYTE = 1 << 20;

    /** The largest file or text that is read. */
    public static final int FILE_BYTES = 20 * MEGABYTE;

    public static final int UNPACKED_BYTES = 100 * MEGABYTE;
    public static final int WORKBOOK_PARTS = 5_000;
    public static final int SHEETS = 250;
    public static final int ROWS = 200_000;
    public static final int COLUMNS = 2_000;
    public static final int CELLS = 2_000_000;

    /** A spreadsheet's own bound, up to which it may pad a row with empty cells. */
    public static final int SHEET_COLUMNS = 16_384;

    public static final int YEARS = 1_000;
    public static final int AGE = 300;
    public static final int BINS = 1_000;
    public static final int SERIES = 100;
    public static final int LABEL_LENGTH = 64;
    public static final int FAULTS = 1_000;

    private Limits() {}

    public static void checkFileSize(long bytes) {
        if (bytes > FILE_BYTES) {
            throw new InputException("The file is larger than the limit of " + megabytes(FILE_BYTES)
                    + ". Check that it is the right file, and keep only the model's tables in it.");
        }
    }

    public static void check(long count, int limit, String things) {
        if (count > limit) {
            throw new InputException(String.format(
                    Locale.ROOT,
                    "There are more than %,d %s, which is the limit. Keep only what the model uses.",
                    limit,
                    things));
        }
    }

    public static String megabytes(int bytes) {
        return bytes / MEGABYTE + " MB";
    }
}
