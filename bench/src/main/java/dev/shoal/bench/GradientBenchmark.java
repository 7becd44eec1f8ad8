package dev.shoal.bench;

import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Tape;
import dev.shoal.model.Posterior;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One pass of a case's gradient tape, with all its lanes in use. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class GradientBenchmark {
    @Param
    public Case subject;

    /** The most to use. */
    @Param({"1", "64"})
    public int lanes;

    private Evaluator evaluator;

    @Setup
    public void compile() {
        Posterior posterior = subject.problem().posterior();
        evaluator = Tape.withGradient(posterior.coordinates(), posterior.logDensity())
                .evaluator(lanes);
        for (int lane = 0; lane < evaluator.lanes(); lane++) {
            for (int i = 0; i < posterior.start().size(); i++) {
                evaluator.setInput(lane, i, posterior.start().get(i) + 0.01 * lane);
            }
        }
    }

    @Benchmark
    public double pass() {
        evaluator.run();
        return evaluator.output(0, 0);
    }
}
