package dev.shoal.assessments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.model.operating.Projector;
import java.util.Arrays;
import java.util.stream.Stream;

/** Takes one draw's operating model through years whose catches and variates a test gives. */
public final class Stepper {
    public final double[] start;
    public double[] state;

    private final Projector model;
    private final double[] draw;

    public Stepper(Fitted fit, String... options) {
        model = fit.projector(options);
        draw = fit.values(model.variables());
        start = model.start().evaluate(draw);
        state = Arrays.copyOfRange(start, Projector.FIRST_STATE, start.length);
    }

    /** The step's outputs. The first variate is recruitment's, and those that are left out are 0. */
    public double[] step(double catchAsked, double... variates) {
        double[] inputs = Stream.of(draw, state, new double[] {catchAsked}, Arrays.copyOf(variates, model.noise()))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        double[] outputs = model.step().evaluate(inputs);
        state = Arrays.copyOfRange(outputs, outputs.length - state.length, outputs.length);
        return outputs;
    }

    /** The variate that takes an autoregression from one term to the next. */
    public static double variate(double last, double next, double correlation) {
        return (next - correlation * last) / Math.sqrt(1 - correlation * correlation);
    }

    public static void assertClose(String what, double actual, double expected) {
        assertThat(actual).as(what).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
    }
}
