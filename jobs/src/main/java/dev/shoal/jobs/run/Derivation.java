package dev.shoal.jobs.run;

import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Tape;
import org.apache.commons.rng.core.source64.SplitMix64;

/** Computes quantities from draws of the parameters, a draw in each lane. Several threads may use it at once. */
public final class Derivation {
    private final Tape tape;
    private final long seed;
    private final int lanes;

    /** The tape takes the parameters, and then any number of standard normal variates. */
    public Derivation(Tape tape, long seed, int lanes) {
        this.tape = tape;
        this.seed = seed;
        this.lanes = lanes;
    }

    /** From [parameter][draw] to [output][draw], for the draws of a chain from {@code firstDraw} on. */
    public double[][] of(int chain, int firstDraw, int draws, double[][] parameters) {
        Evaluator evaluator = tape.evaluator(lanes);
        double[][] outputs = new double[tape.outputs()][draws];
        for (int first = 0; first < draws; first += evaluator.lanes()) {
            int used = Math.min(evaluator.lanes(), draws - first);
            for (int lane = 0; lane < used; lane++) {
                for (int i = 0; i < parameters.length; i++) {
                    evaluator.setInput(lane, i, parameters[i][first + lane]);
                }
                if (tape.inputs() > parameters.length) {
                    setNoise(evaluator, lane, parameters.length, stream(chain, firstDraw + first + lane));
                }
            }
            evaluator.run();
            for (int i = 0; i < outputs.length; i++) {
                for (int lane = 0; lane < used; lane++) {
                    outputs[i][first + lane] = evaluator.output(lane, i);
                }
            }
        }
        return outputs;
    }

    /** Each draw has its own stream, so its noise is the same however the draws are read. */
    private SplitMix64 stream(int chain, int draw) {
        return new SplitMix64(scramble(scramble(scramble(seed) + chain) + draw));
    }

    private static long scramble(long key) {
        return new SplitMix64(key).nextLong();
    }

    /** Box and Muller's method, in StrictMath so that every machine gives the same bits. */
    private void setNoise(Evaluator evaluator, int lane, int firstInput, SplitMix64 random) {
        for (int input = firstInput; input < tape.inputs(); input++) {
            double radius = Math.sqrt(-2 * StrictMath.log(1 - random.nextDouble()));
            evaluator.setInput(lane, input, radius * StrictMath.cos(2 * Math.PI * random.nextDouble()));
        }
    }
}
