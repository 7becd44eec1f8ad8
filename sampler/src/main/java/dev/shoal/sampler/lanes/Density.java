package dev.shoal.sampler.lanes;

import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.metric.Metric;
import org.jspecify.annotations.Nullable;

/**
 * A function as walkers see it.
 *
 * @param before from a walker's point to the function's inputs; null if they are the same
 * @param function its outputs are the value and then, if it has more, the gradient
 * @param after from that gradient to the walker's; null if they are the same
 */
public record Density(
        @Nullable Tape before, Tape function, @Nullable Tape after) {
    public static Density of(Tape function) {
        return new Density(null, function, null);
    }

    /** The same function of whitened coordinates. */
    public static Density whitened(Tape function, Metric metric) {
        return new Density(metric.positionTape(), function, function.outputs() > 1 ? metric.gradientTape() : null);
    }

    Pass pass(int lanes) {
        return new Pass(this, lanes);
    }

    /** Working memory that answers one walker in each lane. */
    static final class Pass {
        private final Evaluator first;
        private final Evaluator function;
        private final Evaluator last;
        private final int gradientOffset;

        private Pass(Density density, int lanes) {
            function = density.function.evaluator(lanes);
            first = density.before == null ? function : density.before.evaluator(lanes);
            last = density.after == null ? function : density.after.evaluator(lanes);
            gradientOffset = density.after == null ? 1 : 0;
        }

        void ask(int lane, Walker walker) {
            first.setInputs(lane, walker.point());
        }

        void run() {
            first.run();
            if (first != function) {
                function.takeInputs(first, 0);
                function.run();
            }
            if (last != function) {
                last.takeInputs(function, 1);
                last.run();
            }
        }

        boolean answer(int lane, Walker walker) {
            last.getOutputs(lane, gradientOffset, walker.gradient());
            return walker.answer(function.output(lane, 0));
        }
    }
}
