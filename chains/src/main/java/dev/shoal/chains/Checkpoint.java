package dev.shoal.chains;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The commit record of a run: what it lists exists, and nothing else does. Integers are little-endian int32.
 *
 * <pre>
 * "SHOALCKP", format version
 * chains
 * variables, then for each: the length in bytes of its name, and the name in UTF-8
 * segments, then for each: its draws per chain, and its seal (see {@link SegmentFile})
 * the length of the sampler's state (-1 before the first append), and the state
 * CRC32C of all the above
 * </pre>
 *
 * <p>Versions 1 and 2 have this same layout. They differ in what the sampler's state may hold.
 */
final class Checkpoint {
    /** A committed segment. */
    record Segment(int draws, int seal) {}

    private static final int NO_STATE = -1;

    private final List<String> variables;
    private final int chains;
    private final List<Segment> segments;
    private final byte @Nullable [] samplerState;

    private Checkpoint(List<String> variables, int chains, List<Segment> segments, byte @Nullable [] samplerState) {
        this.variables = List.copyOf(variables);
        this.chains = chains;
        this.segments = List.copyOf(segments);
        this.samplerState = samplerState;
    }

    static Checkpoint empty(List<String> variables, int chains) {
        return new Checkpoint(variables, chains, List.of(), null);
    }

    /** The checkpoint that follows this one. */
    Checkpoint next(List<Segment> added, byte[] state) {
        List<Segment> all = new ArrayList<>(segments);
        all.addAll(added);
        return new Checkpoint(variables, chains, all, state.clone());
    }

    List<String> variables() {
        return variables;
    }

    int chains() {
        return chains;
    }

    List<Segment> segments() {
        return segments;
    }

    Optional<byte[]> samplerState() {
        return Optional.ofNullable(samplerState).map(byte[]::clone);
    }

    void write(Path file, int version) throws IOException {
        List<byte[]> names = variables.stream()
                .map(name -> name.getBytes(StandardCharsets.UTF_8))
                .toList();
        int integers = 5 + names.size() + 2 * segments.size();
        int nameBytes = names.stream().mapToInt(name -> name.length).sum();
        int stateBytes = samplerState == null ? 0 : samplerState.length;
        ByteBuffer bytes = FileKind.CHECKPOINT.start(integers * Integer.BYTES + nameBytes + stateBytes, version);
        bytes.putInt(chains).putInt(names.size());
        names.forEach(name -> bytes.putInt(name.length).put(name));
        bytes.putInt(segments.size());
        segments.forEach(segment -> bytes.putInt(segment.draws()).putInt(segment.seal()));
        if (samplerState == null) {
            bytes.putInt(NO_STATE);
        } else {
            bytes.putInt(stateBytes).put(samplerState);
        }
        bytes.putInt(checksum(bytes));
        AtomicFiles.writeWith(file, channel -> AtomicFiles.writeFully(channel, bytes.flip()));
    }

    static Checkpoint read(Path file) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
        FileKind.CHECKPOINT.readPreamble(bytes, file);
        if (checksum(bytes) != bytes.getInt(bytes.capacity() - Integer.BYTES)) {
            throw new DamagedRunException(file, "is cut short or corrupted (its checksum is wrong)");
        }
        try {
            int chains = bytes.getInt();
            List<String> variables = new ArrayList<>();
            for (int left = bytes.getInt(); left > 0; left--) {
                variables.add(new String(take(bytes, bytes.getInt()), StandardCharsets.UTF_8));
            }
            List<Segment> segments = new ArrayList<>();
            for (int left = bytes.getInt(); left > 0; left--) {
                segments.add(new Segment(bytes.getInt(), bytes.getInt()));
            }
            int stateBytes = bytes.getInt();
            return new Checkpoint(variables, chains, segments, stateBytes == NO_STATE ? null : take(bytes, stateBytes));
        } catch (BufferUnderflowException e) {
            throw new DamagedRunException(file, "holds less than it declares");
        }
    }

    private static byte[] take(ByteBuffer bytes, int length) {
        if (length < 0 || length > bytes.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] taken = new byte[length];
        bytes.get(taken);
        return taken;
    }

    private static int checksum(ByteBuffer file) {
        CRC32C crc = new CRC32C();
        crc.update(file.slice(0, file.capacity() - Integer.BYTES));
        return (int) crc.getValue();
    }
}
