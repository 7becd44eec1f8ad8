package dev.shoal.chains.export;

import java.io.BufferedOutputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.stream.IntStream;

/** Draws as ADMB saves them: an int32 count of variables, then each draw as float64, all little-endian. */
public final class PsvExport {
    private static final int BUFFER_BYTES = 1 << 16;

    private PsvExport() {}

    public static Content of(Selection selection) {
        return stream -> {
            OutputStream out = new BufferedOutputStream(stream, BUFFER_BYTES);
            ByteBuffer bytes =
                    ByteBuffer.allocate(selection.width() * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
            out.write(bytes.putInt(0, selection.width()).array(), 0, Integer.BYTES);
            for (int chain = 0; chain < selection.chains(); chain++) {
                selection.forEachRow(chain, (row, values) -> {
                    bytes.asDoubleBuffer().put(values);
                    out.write(bytes.array());
                });
            }
            out.flush();
        };
    }

    /** The variable in each column, as CSV: the format itself has no names. */
    public static Content names(Selection selection) {
        List<String> columns = IntStream.rangeClosed(1, selection.width())
                .mapToObj(String::valueOf)
                .toList();
        return CsvExport.names("column", columns, selection.names());
    }
}
