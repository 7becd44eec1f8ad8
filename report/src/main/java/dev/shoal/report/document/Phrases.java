package dev.shoal.report.document;

import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Result;
import dev.shoal.model.Declaration;
import dev.shoal.model.Output;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Phrases that several parts of a report share. */
public final class Phrases {
    public static final String INTERVAL = "90% interval";
    public static final String UNCONVERGED = " (not converged)";

    private Phrases() {}

    public static boolean isTrusted(Result result) {
        return result.converged() && !result.jointMode();
    }

    /** What follows the title of anything that shows a result's numbers. It is empty if they can be trusted. */
    public static String mark(Result result) {
        return !result.converged() ? UNCONVERGED : result.jointMode() ? " (no estimate)" : "";
    }

    /** For a sentence: three digits, which is about what the Monte Carlo error of a median allows. */
    public static String rough(double value) {
        double size = Math.abs(value);
        return size >= 1e-4 && size < 1e12
                ? new BigDecimal(value).round(new MathContext(3)).toPlainString()
                : Figures.of(value);
    }

    /** A sample cannot show that something is certain or impossible. */
    public static String chance(double share) {
        return share < 0.01 ? "under 1%" : share > 0.99 ? "over 99%" : Math.round(100 * share) + "%";
    }

    public static String percent(double share) {
        return Double.isFinite(share) ? Figures.fixed(100 * share, 0) + "%" : Figures.of(share);
    }

    /** A number and its unit, such as "12 kt" or "40% of K". */
    public static String amount(String number, String unit) {
        return unit.isEmpty() || unit.startsWith("%") ? number + unit : number + " " + unit;
    }

    public static String subject(String model, @Nullable String scenario) {
        return scenario == null ? model : model + ", scenario " + scenario;
    }

    /** Which model, scenario and stock a result is of. */
    public static String subject(String model, @Nullable String scenario, String stock) {
        return subject(model, scenario) + ": " + sentence(stock);
    }

    public static String sentence(String text) {
        return text.endsWith(".") ? text : text + ".";
    }

    /** Such as "Biomass (t)". The unit is empty for a pure number. */
    public static String withUnit(String quantity, String unit) {
        return unit.isEmpty() ? quantity : quantity + " (" + unit + ")";
    }

    /** Empty for a pure number, and for what is no output. */
    public static String unit(Declaration declaration, String variable) {
        return declaration.output(vector(variable)).map(Output::unit).orElse("");
    }

    /** A variable's name without its index. */
    public static String vector(String variable) {
        int bracket = variable.indexOf('[');
        return bracket < 0 ? variable : variable.substring(0, bracket);
    }

    /** For the middle of a sentence. An abbreviation keeps its capitals. */
    public static String lower(String title) {
        return title.length() > 1 && Character.isLowerCase(title.charAt(1))
                ? title.substring(0, 1).toLowerCase(Locale.ROOT) + title.substring(1)
                : title;
    }

    public static String upper(String phrase) {
        return phrase.isEmpty() ? phrase : phrase.substring(0, 1).toUpperCase(Locale.ROOT) + phrase.substring(1);
    }

    /** Empty if nothing is left out, and else a sentence with a space before it. */
    public static String shown(int shown, int all, String things) {
        return shown < all ? " Only " + shown + " of the " + all + " " + things + " are shown." : "";
    }
}
