package dev.shoal.report.figure;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.result.Band;
import dev.shoal.model.display.Indicator;
import dev.shoal.model.display.Level;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Phrases;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The stock's status in plain words. */
final class StatusSentence {
    private StatusSentence() {}

    static Stream<Expr> needs(Indicator indicator) {
        return Stream.concat(
                Stream.of(indicator.value()), indicator.levels().stream().map(Level::value));
    }

    static Block of(Indicator indicator, DisplayValues values) {
        Band band = values.band(indicator.value());
        if (!Double.isFinite(band.q50())) {
            return new Block.Text(indicator.subject() + " is not defined in this fit.");
        }
        StringBuilder text = new StringBuilder(indicator.subject())
                .append(" is ")
                .append(Phrases.amount(Phrases.rough(band.q50()), indicator.unit()));
        if (band.q5() < band.q95()) {
            String sign = indicator.unit().startsWith("%") ? "%" : "";
            text.append(" (%s %s%s to %s%s)"
                    .formatted(Phrases.INTERVAL, Phrases.rough(band.q5()), sign, Phrases.rough(band.q95()), sign));
        }
        text.append('.');
        for (Level level : indicator.levels()) {
            if (level.bad() != Level.Side.NEITHER) {
                text.append(against(level, values.draws(indicator.value()), values.draws(level.value())));
            }
        }
        return new Block.Text(text.toString());
    }

    /** Draw by draw, since a level may be as uncertain as the value and move with it. */
    private static String against(Level level, double[] value, double[] limit) {
        boolean floor = level.bad() == Level.Side.BELOW;
        int[] defined = IntStream.range(0, value.length)
                .filter(i -> !Double.isNaN(value[i] - limit[i]))
                .toArray();
        if (defined.length == 0) {
            return "";
        }
        long bad = IntStream.of(defined)
                .filter(i -> floor ? value[i] < limit[i] : value[i] > limit[i])
                .count();
        String side = (floor ? "below " : "above ") + level.label();
        if (value.length == 1) {
            return " That is " + (bad == 0 ? "not " : "") + side + ".";
        }
        return " The chance that it is " + side + " is " + Phrases.chance((double) bad / defined.length)
                + among(defined.length, value.length) + ".";
    }

    /** Empty if a share is of all the draws. */
    static String among(int defined, int all) {
        return defined == all ? "" : ", among the " + defined + " of " + all + " draws in which that is defined";
    }
}
