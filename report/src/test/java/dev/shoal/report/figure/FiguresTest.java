package dev.shoal.report.figure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.shoal.autodiff.Expr;
import dev.shoal.autodiff.Graph;
import dev.shoal.chains.Draws;
import dev.shoal.model.display.Axis;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Indicator;
import dev.shoal.model.display.Level;
import dev.shoal.model.display.Series;
import dev.shoal.report.document.Block;
import dev.shoal.report.html.DocumentJson;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The arithmetic behind figures and sentences, on draws small enough to work out by hand. */
class FiguresTest {
    private final Graph graph = new Graph();
    private final Expr a = graph.input();
    private final Expr b = graph.input();

    private DisplayValues.Source source(double[] ofA, double[] ofB) {
        return expressions ->
                expressions.stream().map(each -> each == a ? ofA : ofB).toArray(double[][]::new);
    }

    @Test
    void aLevelIsComparedDrawByDraw() {
        // Against the level's median, 3.5, it would be below in three draws of four.
        Indicator indicator = Indicator.of("Biomass", a, "t", Level.floor("the limit", b));
        DisplayValues values = new DisplayValues(
                source(new double[] {1, 2, 3, 10}, new double[] {5, 1, 2, 9}), StatusSentence.needs(indicator));
        assertThat(StatusSentence.of(indicator, values))
                .isEqualTo(new Block.Text(
                        "Biomass is 2.5 t (90% interval 1.15 to 8.95). The chance that it is below the limit is 25%."));
    }

    @Test
    void kobeCountsMsyAsGreenAndSaysWhenDrawsHaveNone() {
        Display display = new Display();
        display.declare(shown -> {
            shown.add(Series.byYear("b", Series.Role.BIOMASS_OVER_MSY, new Axis("B", ""), 2000, 2002, year -> a));
            shown.add(Series.byYear("f", Series.Role.FISHING_OVER_MSY, new Axis("F", ""), 2000, 2001, year -> b));
        });
        KobePlot kobe = KobePlot.of(display).orElseThrow();
        DisplayValues values = new DisplayValues(
                source(new double[] {1, 2, 0.5, 0.5, Double.NaN}, new double[] {1, 0.5, 2, 0.5, 1}), kobe.needs());
        assertThat(((Block.Text) kobe.sentence(values)).text())
                .containsSubsequence("in 2001", "is 50%", "both, 25%", "4 of 5 draws");
    }

    @Test
    void ranksShowAChainThatStaysLow() {
        double[][] shares = SamplingFigures.rankShares(new double[][] {{1, 2, 3, 6}, {4, 5, 7, 8}}, 2);
        assertThat(shares).isEqualTo(new double[][] {{0.75, 0.25}, {0.25, 0.75}});
        assertThat(SamplingFigures.rankShares(new double[][] {{0, 0}, {0, 0}}, 3))
                .isEqualTo(new double[][] {{0, 1, 0}, {0, 1, 0}});
    }

    @Test
    void aHugeRunIsThinnedButKeepsItsDivergences() {
        double[][][] chains = new double[40][2][50_000];
        for (double[][] chain : chains) {
            Arrays.setAll(chain[0], draw -> draw);
        }
        chains[39][1][7] = 1;
        ChainSample sample = new ChainSample(Draws.of(List.of("x", "divergent__"), chains), List.of("x"));
        assertThat(sample.byChain("x")).hasDimensions(32, 2000);
        assertThat(sample.byChain("x")[31]).startsWith(0, 25).endsWith(49_999);
        assertThat(sample.divergent("x")).containsExactly(7);
    }

    @Test
    void roundingKeepsWhatAFigureCanShow() {
        assertThat(DocumentJson.round(0.000123456789, 5)).isEqualTo(0.0001235);
        assertThat(DocumentJson.round(123456.789, 1e6)).isEqualTo(123457);
        assertThat(DocumentJson.round(1000.00012345, 0.001)).isCloseTo(1000.000123, within(1e-9));
        assertThat(DocumentJson.round(0, 1)).isZero();
        assertThat(DocumentJson.round(1e-300, 1)).isEqualTo(1e-300);
    }
}
