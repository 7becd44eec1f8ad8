package dev.shoal.sampler.metric;

import static dev.shoal.sampler.numerics.ArrayBytes.readDoubles;
import static dev.shoal.sampler.numerics.ArrayBytes.readInts;
import static dev.shoal.sampler.numerics.ArrayBytes.readRows;

import dev.shoal.sampler.numerics.ArrayBytes;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/**
 * A metric as a checkpoint holds it. A diagonal or dense one is its centre and then its rows, and so begins with a
 * positive length. Any other form begins with a negative tag, which no reader of format 1 can take for a length.
 *
 * <pre>
 * sparse:    -1, the centre, the order, and for each column its rows and its values
 * low-rank:  -2, the base metric, the scales, the rank, each direction, and each row of the metric within them
 * </pre>
 */
public final class MetricBytes {
    private static final int SPARSE = -1;
    private static final int LOW_RANK = -2;

    private MetricBytes() {}

    /** The oldest format of checkpoint that can hold a metric. */
    public static int format(Metric metric) {
        return metric instanceof TriangularMetric ? 1 : 2;
    }

    public static void write(DataOutputStream out, Metric metric) throws IOException {
        if (metric instanceof TriangularMetric triangular) {
            ArrayBytes.write(out, triangular.centre());
            ArrayBytes.writeRows(out, triangular.rows);
        } else if (metric instanceof SparseMetric sparse) {
            out.writeInt(SPARSE);
            ArrayBytes.write(out, sparse.centre());
            ArrayBytes.write(out, sparse.order);
            for (int k = 0; k < sparse.order.length; k++) {
                ArrayBytes.write(out, sparse.rows[k]);
                ArrayBytes.write(out, sparse.values[k]);
            }
        } else if (metric instanceof LowRankMetric lowRank) {
            out.writeInt(LOW_RANK);
            write(out, lowRank.base);
            ArrayBytes.write(out, lowRank.scales);
            out.writeInt(lowRank.directions.length);
            ArrayBytes.writeRows(out, lowRank.directions);
            ArrayBytes.writeRows(out, lowRank.within.rows);
        }
    }

    public static Metric read(DataInputStream in) throws IOException {
        int first = in.readInt();
        if (first > 0) {
            return new TriangularMetric(readDoubles(in, first), readRows(in, first));
        }
        return switch (first) {
            case SPARSE -> readSparse(in);
            case LOW_RANK -> readLowRank(in);
            default -> throw new IOException("No form of metric has the tag " + first);
        };
    }

    private static Metric readSparse(DataInputStream in) throws IOException {
        double[] centre = readDoubles(in);
        int[] order = readInts(in);
        int[][] rows = new int[order.length][];
        double[][] values = new double[order.length][];
        for (int k = 0; k < order.length; k++) {
            rows[k] = readInts(in);
            values[k] = readDoubles(in);
        }
        return new SparseMetric(centre, order, rows, values);
    }

    private static Metric readLowRank(DataInputStream in) throws IOException {
        Metric base = read(in);
        double[] scales = readDoubles(in);
        int rank = in.readInt();
        return new LowRankMetric(base, scales, readRows(in, rank), readRows(in, rank));
    }
}
