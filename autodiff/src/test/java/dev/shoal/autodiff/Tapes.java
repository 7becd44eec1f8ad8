package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** Short ways to a tape's results. */
final class Tapes {
    private Tapes() {}

    /** An evaluator that is sure to run the vector kernels, without which a test of lanes would prove nothing. */
    static Evaluator widest(Tape tape) {
        Evaluator evaluator = tape.evaluator(Integer.MAX_VALUE);
        assertThat(Lanes.kernels(evaluator.lanes()).getClass().getSimpleName())
                .as("the kernels under --add-modules jdk.incubator.vector")
                .isEqualTo("VectorKernels");
        return evaluator;
    }

    /** The tape of a value, its gradient, and then its Hessian row by row. */
    static Tape withHessian(List<Expr> inputs, Expr value) {
        List<Expr> gradient = Calculus.gradient(value, inputs);
        List<Expr> outputs = new ArrayList<>(List.of(value));
        outputs.addAll(gradient);
        gradient.forEach(slope -> outputs.addAll(Calculus.gradient(slope, inputs)));
        return Tape.compile(inputs, outputs);
    }

    /** f and f' at a point. */
    static double[] valueAndSlope(UnaryOperator<Expr> f, double at) {
        Expr x = new Graph().input();
        return Tape.withGradient(List.of(x), f.apply(x)).evaluate(at);
    }

    /** f, f' and f'' at a point. */
    static double[] upToCurvature(UnaryOperator<Expr> f, double at) {
        Expr x = new Graph().input();
        return withHessian(List.of(x), f.apply(x)).evaluate(at);
    }
}
