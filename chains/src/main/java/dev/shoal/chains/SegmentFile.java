package dev.shoal.chains;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.CRC32C;

/**
 * One immutable file of draws: what all chains added in one round. Its bytes depend on the draws alone. Numbers are
 * little-endian, int32 or float64.
 *
 * <pre>
 * header    "SHOALSEG", format version, chains, variables, draws per chain, draws per block
 * columns   for each chain, for each block of its draws (the last may be short), for each variable: the draws
 * table     the CRC32C of each column, in the same order
 * </pre>
 *
 * <p>The checkpoint keeps the segment's <em>seal</em>, the CRC32C of its header and table. The seal ties the table to
 * the run and the table ties each column to its place, so a reader checks just the columns that it uses, and still
 * notices a file that came from another round or run.
 */
final class SegmentFile {
    static final String FOLDER = "segments";

    private static final int HEADER_BYTES = FileKind.PREAMBLE_BYTES + 4 * Integer.BYTES;
    private static final int MAX_BLOCK_DRAWS = 1024;
    /** Keeps a block of all variables within 2 MB. */
    private static final int MAX_BLOCK_VALUES = 1 << 18;

    private final Path file;
    private final int chains;
    private final int variables;
    private final int draws;
    private final int blockDraws;
    private final int blocksPerChain;

    /** The segment at {@code index}, counted from 0, of the run in {@code dir}. */
    SegmentFile(Path dir, int index, int chains, int variables, int draws) {
        file = dir.resolve(FOLDER).resolve(String.format(Locale.ROOT, "%06d.seg", index + 1));
        this.chains = chains;
        this.variables = variables;
        this.draws = draws;
        blockDraws = Math.max(1, Math.min(MAX_BLOCK_DRAWS, MAX_BLOCK_VALUES / variables));
        blocksPerChain = (draws + blockDraws - 1) / blockDraws;
    }

    /** Writes [chain][variable][draw] values, replacing any file of this name, and returns the seal. */
    int write(double[][][] values) throws IOException {
        return AtomicFiles.writeWith(file, channel -> {
            ByteBuffer header = FileKind.SEGMENT.start(HEADER_BYTES - FileKind.PREAMBLE_BYTES);
            header.putInt(chains).putInt(variables).putInt(draws).putInt(blockDraws);
            AtomicFiles.writeFully(channel, header.flip());
            ByteBuffer table = FileKind.buffer(tableBytes());
            ByteBuffer block = blockBuffer(variables);
            for (double[][] chain : values) {
                for (int first = 0; first < draws; first += blockDraws) {
                    int length = Math.min(blockDraws, draws - first);
                    block.clear();
                    for (double[] column : chain) {
                        int start = block.position();
                        block.asDoubleBuffer().put(column, first, length);
                        block.position(start + length * Double.BYTES);
                        table.putInt(checksum(block, start, length));
                    }
                    AtomicFiles.writeFully(channel, block.flip());
                }
            }
            AtomicFiles.writeFully(channel, table.flip());
            return seal(header, table);
        });
    }

    /** Checks all but the columns. */
    void checkSeal(int seal) throws IOException {
        try (FileChannel channel = open()) {
            readTable(channel, seal);
        }
    }

    /** Hands over one chain's blocks, each only after its columns have passed their checksums. */
    void read(int seal, int chain, int[] wanted, Consumer<double[][]> blocks) throws IOException {
        try (FileChannel channel = open()) {
            ByteBuffer table = readTable(channel, seal);
            ByteBuffer buffer = blockBuffer(Math.min(variables, wanted.length));
            for (int block = 0; block < blocksPerChain; block++) {
                blocks.accept(readBlock(channel, table, buffer, chain, block, wanted));
            }
        }
    }

    private double[][] readBlock(
            FileChannel channel, ByteBuffer table, ByteBuffer buffer, int chain, int block, int[] wanted)
            throws IOException {
        int first = block * blockDraws;
        int length = Math.min(blockDraws, draws - first);
        int columnBytes = length * Double.BYTES;
        long blockStart = HEADER_BYTES + ((long) chain * draws + first) * variables * Double.BYTES;
        int firstEntry = (chain * blocksPerChain + block) * variables;
        double[][] values = new double[wanted.length][length];
        int from = 0;
        while (from < wanted.length) {
            // Neighbouring variables come in one read.
            int to = from + 1;
            while (to < wanted.length && wanted[to] == wanted[to - 1] + 1) {
                to++;
            }
            buffer.clear().limit((to - from) * columnBytes);
            fill(channel, buffer, blockStart + (long) wanted[from] * columnBytes);
            for (int i = from; i < to; i++) {
                int start = (i - from) * columnBytes;
                if (checksum(buffer, start, length) != table.getInt((firstEntry + wanted[i]) * Integer.BYTES)) {
                    throw new DamagedRunException(
                            file, "is corrupted (the checksum of draws in chain " + (chain + 1) + " is wrong)");
                }
                buffer.position(start).asDoubleBuffer().get(values[i]);
            }
            from = to;
        }
        return values;
    }

    private FileChannel open() throws IOException {
        try {
            return FileChannel.open(file, StandardOpenOption.READ);
        } catch (NoSuchFileException e) {
            throw new DamagedRunException(file, "is missing");
        }
    }

    private ByteBuffer readTable(FileChannel channel, int seal) throws IOException {
        ByteBuffer header = FileKind.buffer(HEADER_BYTES);
        fill(channel, header, 0);
        FileKind.SEGMENT.readPreamble(header, file);
        long tableStart = HEADER_BYTES + (long) chains * variables * draws * Double.BYTES;
        long size = tableStart + tableBytes();
        if (channel.size() != size) {
            throw new DamagedRunException(
                    file, "is cut short or was replaced (it has " + channel.size() + " bytes, not " + size + ")");
        }
        ByteBuffer table = FileKind.buffer(tableBytes());
        fill(channel, table, tableStart);
        if (seal(header, table) != seal) {
            throw new DamagedRunException(file, "is corrupted, or belongs to another round or run");
        }
        return table;
    }

    /** Fills a buffer from its start to its limit, and rewinds it. */
    private void fill(FileChannel channel, ByteBuffer buffer, long position) throws IOException {
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw new DamagedRunException(file, "is cut short");
            }
        }
        buffer.rewind();
    }

    private ByteBuffer blockBuffer(int columns) {
        return FileKind.buffer(columns * Math.min(blockDraws, draws) * Double.BYTES);
    }

    private int tableBytes() {
        return Math.toIntExact((long) chains * blocksPerChain * variables * Integer.BYTES);
    }

    private static int checksum(ByteBuffer block, int start, int values) {
        CRC32C crc = new CRC32C();
        crc.update(block.slice(start, values * Double.BYTES));
        return (int) crc.getValue();
    }

    private static int seal(ByteBuffer header, ByteBuffer table) {
        CRC32C crc = new CRC32C();
        crc.update(header.slice(0, header.limit()));
        crc.update(table.slice(0, table.limit()));
        return (int) crc.getValue();
    }
}
