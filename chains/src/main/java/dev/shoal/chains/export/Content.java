package dev.shoal.chains.export;

import java.io.IOException;
import java.io.OutputStream;

/** The bytes of one file, made as they are written. */
@FunctionalInterface
public interface Content {
    /** Flushes {@code out} and leaves it open. After a failure, nothing is added to make the file look whole. */
    void writeTo(OutputStream out) throws IOException;
}
