package dev.shoal.report;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.display.Display;
import dev.shoal.model.display.Relation;
import dev.shoal.model.display.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The status and the figures that a model declares, at a fit's draws or at a mode. */
final class StockView {
    private static final int MOST_SERIES = 24;
    private static final int MOST_RELATIONS = 12;

    private final Display display;
    private final Values.Source source;
    private final Values values;
    private final Optional<Kobe> kobe;

    StockView(Display display, Values.Source source) {
        this.display = display;
        this.source = source;
        values = new Values(source, needs(display), quoted(display));
        kobe = Kobe.of(display).filter(plot -> plot.exists(values));
    }

    static Stream<Expr> needs(Display display) {
        return Stream.of(
                        series(display).flatMap(SeriesFigure::needs),
                        relations(display).flatMap(RelationFigure::needs),
                        Kobe.of(display).stream().flatMap(Kobe::needs))
                .flatMap(Function.identity());
    }

    private static Stream<Expr> quoted(Display display) {
        return Stream.of(
                        display.indicators().stream().flatMap(StatusText::needs),
                        series(display).flatMap(SeriesFigure::quoted),
                        Kobe.of(display).stream().flatMap(Kobe::quoted))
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
    List<Block> status() {
        return Stream.concat(
                        display.indicators().stream().map(indicator -> StatusText.of(indicator, values)),
                        kobe.stream().flatMap(plot -> Stream.of(plot.sentence(values), Kobe.TERMS)))
                .toList();
    }

    List<Block> figures(boolean trusted) {
        List<Block> blocks = new ArrayList<>();
        series(display)
                .filter(series -> Double.isFinite(Numbers.max(Course.of(series.points(), values).median)))
                .forEach(series -> blocks.add(SeriesFigure.of(series, values, blocks.isEmpty() && kobe.isPresent())));
        kobe.ifPresent(plot -> blocks.add(Math.min(1, blocks.size()), plot.figure(values, trusted)));
        List<RelationFigure> relations = relations(display)
                .map(relation -> new RelationFigure(relation, values))
                .toList();
        Values curves = new Values(source, relations.stream().flatMap(RelationFigure::curve));
        relations.forEach(relation -> blocks.add(relation.figure(curves)));

        String omitted = Words.shown(MOST_SERIES, display.series().size(), "series")
                + Words.shown(MOST_RELATIONS, display.relations().size(), "relations");
        if (!omitted.isEmpty()) {
            blocks.add(new Block.Text(omitted.strip()));
        }
        return blocks;
    }
}
