package dev.shoal.autodiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import org.junit.jupiter.api.Test;

class TapeTest {
    private static final int DEPTH = 100_000;

    private final Graph graph = new Graph();
    private final Expr x = graph.input();
    private final Expr y = graph.input();
    private final List<Expr> inputs = List.of(x, y);

    @Test
    void aProductFusesWithAPlainTerm() {
        assertThat(Tape.compile(inputs, List.of(x.times(y).plus(y))).evaluate(2, 3))
                .containsExactly(9);
    }

    @Test
    void deadCodeCostsNothing() {
        Expr live = x.times(y).exp();
        long before = Tape.withGradient(inputs, live).operands();
        Expr dead = live.plus(graph.input()).normalCdf();
        assertThat(dead.isConstant()).isFalse();
        assertThat(Tape.withGradient(inputs, live).operands()).isEqualTo(before);
    }

    @Test
    void outputsMayBeInputsConstantsOrRepeats() {
        Expr product = x.times(y);
        Expr seven = graph.constant(7);
        Tape tape = Tape.compile(List.of(y, x), List.of(x, seven, product, product, seven, x, product.max(seven)));
        assertThat(tape.evaluate(2, 3)).containsExactly(3, 7, 6, 6, 7, 3, 7);
        assertThat(Tape.compile(List.of(), List.of(seven)).evaluate()).containsExactly(7);
        assertThat(Tape.withGradient(inputs, seven).evaluate(2, 3)).containsExactly(7, 0, 0);
        assertThat(Tape.withGradient(inputs, y).evaluate(2, 3)).containsExactly(3, 0, 1);
    }

    @Test
    void aVeryDeepRecursionNeedsNoDeepStack() {
        Expr stock = x;
        for (int year = 0; year < DEPTH; year++) {
            stock = stock.times(y);
        }
        double growth = Math.pow(1.00001, DEPTH);
        double[] outputs = Tape.withGradient(inputs, stock).evaluate(3, 1.00001);
        assertThat(outputs[0]).isCloseTo(3 * growth, withinPercentage(1e-9));
        assertThat(outputs[1]).isCloseTo(growth, withinPercentage(1e-9));
        assertThat(outputs[2]).isCloseTo(3 * DEPTH * growth / 1.00001, withinPercentage(1e-9));
    }

    @Test
    void norDoesAVeryLongRunningTotal() {
        Expr total = x;
        for (int year = 0; year < DEPTH; year++) {
            total = total.plus(y);
        }
        assertThat(Tape.withGradient(inputs, total).evaluate(3, 2)).containsExactly(3 + 2 * DEPTH, 1, DEPTH);
    }

    @Test
    void inputsKeepTheirValuesBetweenPasses() {
        Evaluator evaluator = Tape.compile(inputs, List.of(x.times(y).sqrt())).evaluator(1);
        evaluator.setInputs(0, new double[] {2, 8});
        evaluator.run();
        evaluator.setInput(0, 1, 18);
        evaluator.run();
        assertThat(evaluator.output(0, 0)).isEqualTo(6);
    }

    @Test
    void oneEvaluatorFeedsAnotherLaneByLane() {
        Evaluator source = Tapes.widest(Tape.compile(inputs, List.of(x.exp(), x.plus(y), x.minus(y))));
        Evaluator sink = Tapes.widest(Tape.compile(inputs, List.of(x.times(y))));
        for (int lane = 0; lane < source.lanes(); lane++) {
            source.setInputs(lane, new double[] {10, lane});
        }
        source.run();
        sink.takeInputs(source, 1);
        sink.run();
        for (int lane = 0; lane < sink.lanes(); lane++) {
            assertThat(sink.output(lane, 0)).isEqualTo(100 - lane * lane);
        }
    }

    @Test
    void aRequestGetsNoMoreLanesThanItAsksForOrTheProcessorHas() {
        Tape tape = Tape.compile(inputs, inputs);
        assertThat(tape.evaluator(1).lanes()).isOne();
        assertThat(tape.evaluator(2).lanes()).isEqualTo(2);
        assertThat(tape.evaluator(1000).lanes()).isEqualTo(Lanes.available());
        assertThatIllegalArgumentException().isThrownBy(() -> tape.evaluator(0));
    }

    @Test
    void refusesWhatCannotBeCompiled() {
        assertThatIllegalArgumentException().isThrownBy(() -> Tape.compile(inputs, List.of()));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Tape.compile(List.of(x), List.of(x.plus(y))))
                .withMessageContaining("lacks");
        for (Expr second : List.of(x, y.exp())) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Tape.compile(List.of(x, second), List.of(x)))
                    .withMessageContaining("distinct inputs");
        }
    }

    /** All slots share one array, so each of these would otherwise touch another value in silence. */
    @Test
    void anEvaluatorRefusesIndicesOutOfRange() {
        Tape tape = Tape.compile(inputs, List.of(x.exp().times(y.exp()).max(3), y));
        Evaluator one = tape.evaluator(1);
        assertThatIndexOutOfBoundsException().isThrownBy(() -> one.setInput(1, 0, 0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> one.setInput(0, 2, 0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> one.setInputs(1, new double[2]));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> one.output(1, 0));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> one.output(0, 2));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> one.getOutputs(1, 0, new double[1]));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> one.getOutputs(0, 1, new double[2]));
        assertThatIndexOutOfBoundsException().isThrownBy(() -> one.takeInputs(tape.evaluator(1), 1));
        assertThatIllegalArgumentException().isThrownBy(() -> one.setInputs(0, new double[3]));
        assertThatIllegalArgumentException().isThrownBy(() -> one.takeInputs(Tapes.widest(tape), 0));
    }
}
