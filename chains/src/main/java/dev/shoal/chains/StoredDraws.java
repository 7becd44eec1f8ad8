package dev.shoal.chains;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;

/** The draws that one checkpoint lists. It holds no open file, so it outlives its store. */
final class StoredDraws implements Draws {
    private final Path dir;
    private final Checkpoint checkpoint;
    private final int drawsPerChain;

    StoredDraws(Path dir, Checkpoint checkpoint) {
        this.dir = dir;
        this.checkpoint = checkpoint;
        drawsPerChain = checkpoint.segments().stream()
                .mapToInt(Checkpoint.Segment::draws)
                .sum();
    }

    @Override
    public List<String> variables() {
        return checkpoint.variables();
    }

    @Override
    public int chains() {
        return checkpoint.chains();
    }

    @Override
    public int drawsPerChain() {
        return drawsPerChain;
    }

    @Override
    public void read(int chain, int[] variables, Consumer<double[][]> blocks) {
        Objects.checkIndex(chain, chains());
        for (int variable : variables) {
            Objects.checkIndex(variable, variables().size());
        }
        try {
            for (int i = 0; i < checkpoint.segments().size(); i++) {
                file(i).read(checkpoint.segments().get(i).seal(), chain, variables, blocks);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot read the draws in " + dir + ": " + e, e);
        }
    }

    /** Checks that each segment is there, is whole, and is the one that was committed. */
    void checkSeals() throws IOException {
        for (int i = 0; i < checkpoint.segments().size(); i++) {
            file(i).checkSeal(checkpoint.segments().get(i).seal());
        }
    }

    private SegmentFile file(int index) {
        int draws = checkpoint.segments().get(index).draws();
        return new SegmentFile(dir, index, chains(), variables().size(), draws);
    }
}
