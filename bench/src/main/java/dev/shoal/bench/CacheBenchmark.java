package dev.shoal.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The cache's limit for a tape: a plain loop over as much memory, with no indices to look up, in lines per ns. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
public class CacheBenchmark {
    /** The three arrays take 144 KB together. */
    private static final int LENGTH = 6144;

    private final double[] left = new double[LENGTH];
    private final double[] right = new double[LENGTH];
    private final double[] product = new double[LENGTH];

    @Benchmark
    @OperationsPerInvocation(3 * LENGTH / 8)
    public double[] stream() {
        for (int i = 0; i < LENGTH; i++) {
            product[i] = left[i] * right[i];
        }
        return product;
    }
}
