package dev.shoal.chains;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;

/** The store's kinds of file. Each begins with 8 ASCII bytes of magic and the format version, a little-endian int32. */
enum FileKind {
    CHECKPOINT("SHOALCKP", 2),
    SEGMENT("SHOALSEG", 1);

    static final int FIRST_VERSION = 1;
    static final int PREAMBLE_BYTES = 12;

    private final long magic;
    private final int newestVersion;

    FileKind(String magic, int newestVersion) {
        this.newestVersion = newestVersion;
        this.magic = ByteBuffer.wrap(magic.getBytes(StandardCharsets.US_ASCII))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getLong();
    }

    /** A buffer in the store's byte order. */
    static ByteBuffer buffer(int bytes) {
        return ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** A buffer with the preamble written and room for {@code bytes} more. */
    ByteBuffer start(int bytes) {
        return start(bytes, FIRST_VERSION);
    }

    ByteBuffer start(int bytes, int version) {
        return buffer(PREAMBLE_BYTES + bytes).putLong(magic).putInt(version);
    }

    /** Consumes the preamble. This comes before any checksum, since a later version may place those elsewhere. */
    void readPreamble(ByteBuffer bytes, Path file) {
        if (bytes.remaining() < PREAMBLE_BYTES || bytes.getLong() != magic) {
            throw new DamagedRunException(file, "is not a Shoal " + name().toLowerCase(Locale.ROOT));
        }
        int version = bytes.getInt();
        if (version > newestVersion) {
            throw new RunFolderException(file + " has format version " + version + ", but this Shoal reads only up to "
                    + newestVersion + ". Open the run with a newer Shoal.");
        }
    }
}
