package dev.shoal.report.figure;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Relation;
import dev.shoal.model.display.Series;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Phrases;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The status and the figures that a model declares, at a fit's draws or at a mode. */
public final class StockFigures {
    private static final int MOST_SERIES = 24;
    private static final int MOST_RELATIONS = 12;

    private final Display display;
    private final DisplayValues.Source source;
    private final DisplayValues values;
    private final Optional<KobePlot> kobe;

    public StockFigures(Display display, DisplayValues.Source source) {
        this.display = display;
        this.source = source;
        values = new DisplayValues(source, needs(display), quoted(display));
        kobe = KobePlot.of(display).filter(plot -> plot.exists(values));
    }

    public static Stream<Expr> needs(Display display) {
        return Stream.of(
                        series(display).flatMap(SeriesFigure::needs),
                        relations(display).flatMap(RelationFigure::needs),
                        KobePlot.of(display).stream().flatMap(KobePlot::needs))
                .flatMap(Function.identity());
    }

    private static Stream<Expr> quoted(Display display) {
        return Stream.of(
                        display.indicators().stream().flatMap(StatusSentence::needs),
                        series(display).flatMap(SeriesFigure::quoted),
                        KobePlot.of(display).stream().flatMap(KobePlot::quoted))
                .flatMap(Function.identity());
    }

    /** The main one of each role, in the roles' order, and then the rest. */
    static Stream<Series> series(Display display) {
        return Stream.concat(
                        Stream.of(Series.Role.values()).flatMap(role -> display.series(role).stream()),
                        display.series().stream()
                                .filter(series -> !display.series(series.role())
                                        .orElseThrow()
                                        .name()
                                        .equals(series.name())))
                .limit(MOST_SERIES);
    }

    private static Stream<Relation> relations(Display display) {
        return display.relations().stream().limit(MOST_RELATIONS);
    }

    /** Empty if the model says nothing of a stock's status. */
    public List<Block> status() {
        return Stream.concat(
                        display.indicators().stream().map(indicator -> StatusSentence.of(indicator, values)),
                        kobe.stream().flatMap(plot -> Stream.of(plot.sentence(values), KobePlot.TERMS)))
                .toList();
    }

    public List<Block> figures(boolean trusted) {
        List<Block> blocks = new ArrayList<>();
        series(display)
                .filter(series -> Double.isFinite(Numbers.max(QuantileCurve.of(series.points(), values).median)))
                .forEach(series -> blocks.add(SeriesFigure.of(series, values, blocks.isEmpty() && kobe.isPresent())));
        kobe.ifPresent(plot -> blocks.add(Math.min(1, blocks.size()), plot.figure(values, trusted)));
        List<RelationFigure> relations = relations(display)
                .map(relation -> new RelationFigure(relation, values))
                .toList();
        DisplayValues curves = new DisplayValues(source, relations.stream().flatMap(RelationFigure::curve));
        relations.forEach(relation -> blocks.add(relation.figure(curves)));

        String omitted = Phrases.shown(MOST_SERIES, display.series().size(), "series")
                + Phrases.shown(MOST_RELATIONS, display.relations().size(), "relations");
        if (!omitted.isEmpty()) {
            blocks.add(new Block.Text(omitted.strip()));
        }
        return blocks;
    }
}
