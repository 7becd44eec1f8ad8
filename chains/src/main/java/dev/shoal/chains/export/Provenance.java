package dev.shoal.chains.export;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How draws were made, for the formats that say so.
 *
 * @param warmup iterations of each chain before its first draw
 * @param thin iterations for each stored draw
 * @param nuts null for a Metropolis sampler
 */
public record Provenance(
        String model,
        long seed,
        int warmup,
        int thin,
        @Nullable Nuts nuts) {
    /**
     * The settings that only the no-U-turn sampler has.
     *
     * @param inverseMass the rows of a dense matrix, or one row with the diagonal
     */
    public record Nuts(int maxDepth, double stepSize, List<double[]> inverseMass) {
        boolean denseMetric() {
            return inverseMass.size() > 1;
        }
    }

    /** The iterations from one exported draw to the next. */
    long stride(Selection selection) {
        return (long) thin * selection.thin();
    }
}
