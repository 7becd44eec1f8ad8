package dev.shoal.chains.export;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;

/** Lines of UTF-8 that end in LF, written a buffer at a time. */
final class Text {
    private static final int BUFFER_CHARS = 1 << 16;

    private final OutputStream out;
    private final StringBuilder buffer = new StringBuilder();

    Text(OutputStream out) {
        this.out = out;
    }

    Text add(String text) {
        buffer.append(text);
        return this;
    }

    Text count(long count) {
        buffer.append(count);
        return this;
    }

    Text number(double value) {
        return add(CsvExport.number(value));
    }

    Text numbers(double[] values) {
        for (int i = 0; i < values.length; i++) {
            if (i > 0) {
                buffer.append(',');
            }
            number(values[i]);
        }
        return this;
    }

    void endLine() throws IOException {
        buffer.append('\n');
        if (buffer.length() >= BUFFER_CHARS) {
            drain();
        }
    }

    void flush() throws IOException {
        drain();
        out.flush();
    }

    private void drain() throws IOException {
        out.write(buffer.toString().getBytes(StandardCharsets.UTF_8));
        buffer.setLength(0);
    }
}
