package dev.shoal.cli;

import dev.shoal.data.Decimal;
import dev.shoal.jobs.kinds.projection.Projection;
import dev.shoal.jobs.kinds.projection.Projection.Outcome;
import dev.shoal.jobs.result.Figures;
import dev.shoal.omp.Rules;
import dev.shoal.omp.Trajectories;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A projection or a tuning, for people. */
final class ProjectionText {
    private static final List<String> COLUMNS = List.of("risk", "+/-", "mean catch", "AAV", "final depl.", "closure");
    private static final int YEARS_SHOWN = 5;

    private final Projection result;
    private final Page page;

    private ProjectionText(Projection result, Page page) {
        this.result = result;
        this.page = page;
    }

    static void write(Projection result, Page page) {
        ProjectionText text = new ProjectionText(result, page);
        text.heading();
        if (result.tradeOff().size() > 1) {
            text.tradeOff();
        } else {
            text.statistics();
            text.years();
        }
        if (result.runs().size() > 1) {
            text.byRun();
        }
    }

    private void heading() {
        Projection.Tuning tuning = result.tuning();
        if (tuning != null) {
            String value = tuning.parameter() + " = "
                    + amount(result.procedure(), tuning.parameter(), of(result.parameters(), tuning.parameter()));
            String goal = tuning.statistic() + " " + Decimal.format(tuning.target());
            page.text(
                    tuning.met()
                            ? value + " meets " + goal + ". Under a fresh seed its risk is " + share(tuning.freshRisk())
                                    + " +/- " + share(tuning.freshRiskMcse()) + "."
                            : "No value of " + tuning.parameter() + " gives " + goal + ". Below is " + value + ".");
            page.gap();
        }
        if (result.tradeOff().size() == 1) {
            page.text(label(result.tradeOff().get(0), name -> true));
        }
        for (Projection.Run run : result.runs()) {
            page.text(run.run() + ": " + run.model() + (run.scenario() == null ? "" : ", " + run.scenario()) + ", "
                    + Figures.count(run.draws(), "draw")
                    + (result.runs().size() > 1 ? ", weight " + Figures.fixed(run.weight(), 2) : ""));
        }
        page.text(Figures.count(result.replicates(), "replicate") + " of " + Figures.count(result.years(), "year")
                + ", seed " + result.seed() + ". Catch and biomass are in " + result.unit()
                + "; the survey followed is "
                + result.options().get("survey") + ".");
        result.runs().stream()
                .map(run -> "Risk is the chance that " + run.biomass() + " falls below " + run.threshold()
                        + " at least once.")
                .distinct()
                .forEach(page::text);
    }

    private void statistics() {
        List<List<String>> rows = new ArrayList<>(List.of(List.of("", "", "+/-", "no catch", "")));
        rows.add(row("risk", "below the threshold at least once (ICES risk 2)"));
        rows.add(row("risk_1", "below it, on average over the years"));
        rows.add(row("risk_3", "below it, in the worst year"));
        rows.add(row("mean_catch", result.unit() + " a year"));
        rows.add(row("aav", "yearly change in catch, over the catch"));
        rows.add(row("closure", "closed at least once"));
        rows.add(row("shortfall_years", "share of years in which the stock cannot give the catch"));
        for (String name : List.of("final_depletion", "lowest_depletion", "threshold")) {
            rows.add(row(
                    name,
                    "median; 90% within " + figure(name, result.statistics(), "_q5") + " to "
                            + figure(name, result.statistics(), "_q95")
                            + (name.equals("threshold") ? " " + result.unit() : "")));
        }
        if (result.statistics().containsKey("kobe_green")) {
            rows.add(row("kobe_green", "share of years with B >= B_MSY and F <= F_MSY"));
            rows.add(row("kobe_orange", "B >= B_MSY, F > F_MSY"));
            rows.add(row("kobe_yellow", "B < B_MSY, F <= F_MSY"));
            rows.add(row("kobe_red", "B < B_MSY, F > F_MSY"));
        }
        page.gap().table("", "lrrrn", rows);
    }

    private List<String> row(String name, String meaning) {
        return List.of(
                name,
                figure(name, result.statistics(), ""),
                result.statistics().containsKey(name + "_mcse") ? figure(name, result.statistics(), "_mcse") : "",
                figure(name, result.noCatch(), ""),
                meaning);
    }

    private static String figure(String name, Map<String, Double> statistics, String suffix) {
        double value = of(statistics, name + suffix);
        return name.equals("mean_catch") || name.equals("threshold") ? mass(value, of(statistics, name)) : share(value);
    }

    private void years() {
        Trajectories.Fan biomass =
                Objects.requireNonNull(result.trajectories().series().get("biomass"));
        Trajectories.Fan caught =
                Objects.requireNonNull(result.trajectories().series().get("catch"));
        double stock = Collections.max(biomass.q50());
        double yield = Collections.max(caught.q95());
        int step = Math.max(1, result.years() / (YEARS_SHOWN - 1));
        List<List<String>> rows = new ArrayList<>(
                List.of(List.of("year", "biomass 5%", "median", "95%", "  year", "catch 5%", "median", "95%")));
        for (int i = 0; i < result.years(); i++) {
            if (i == 0 || (result.years() - 1 - i) % step == 0) {
                rows.add(List.of(
                        String.valueOf(biomass.year().get(i)),
                        mass(biomass.q5().get(i), stock),
                        mass(biomass.q50().get(i), stock),
                        mass(biomass.q95().get(i), stock),
                        String.valueOf(caught.year().get(i)),
                        mass(caught.q5().get(i), yield),
                        mass(caught.q50().get(i), yield),
                        mass(caught.q95().get(i), yield)));
            }
        }
        page.gap().table("", "lrrrrrrr", rows);
    }

    private void tradeOff() {
        List<List<String>> rows = new ArrayList<>(List.of(cells("", COLUMNS)));
        rows.add(line("no catch", result.noCatch()));
        result.tradeOff().forEach(outcome -> rows.add(line(shortLabel(outcome), outcome.statistics())));
        page.gap().table("", "lrrrrrr", rows);
    }

    private void byRun() {
        List<List<String>> rows = new ArrayList<>(List.of(cells("Each run alone", COLUMNS)));
        for (int i = 0; i < result.runs().size(); i++) {
            rows.add(cells(result.runs().get(i).run(), Collections.nCopies(COLUMNS.size(), "")));
            Map<String, Double> first = result.tradeOff().get(0).byRun().get(i);
            rows.add(List.of(
                    "  no catch",
                    share(of(first, "no_catch_risk")),
                    share(of(first, "no_catch_risk_mcse")),
                    "",
                    "",
                    "",
                    ""));
            for (Outcome outcome : result.tradeOff()) {
                rows.add(line("  " + shortLabel(outcome), outcome.byRun().get(i)));
            }
        }
        page.gap().table("", "lrrrrrr", rows);
    }

    private List<String> line(String label, Map<String, Double> statistics) {
        double largest = result.tradeOff().stream()
                .mapToDouble(outcome -> of(outcome.statistics(), "mean_catch"))
                .max()
                .orElseThrow();
        return List.of(
                label,
                share(of(statistics, "risk")),
                share(of(statistics, "risk_mcse")),
                mass(of(statistics, "mean_catch"), largest),
                share(of(statistics, "aav")),
                share(of(statistics, "final_depletion")),
                share(of(statistics, "closure")));
    }

    private static List<String> cells(String first, List<String> rest) {
        return Stream.concat(Stream.of(first), rest.stream()).toList();
    }

    /** With the parameters in which candidates of its procedure differ, or else with its first. */
    private String shortLabel(Outcome outcome) {
        List<String> varied = outcome.parameters().keySet().stream()
                .filter(name -> result.tradeOff().stream()
                        .anyMatch(other -> other.procedure().equals(outcome.procedure())
                                && !Objects.equals(
                                        other.parameters().get(name),
                                        outcome.parameters().get(name))))
                .toList();
        return label(
                outcome,
                varied.isEmpty() ? outcome.parameters().keySet().iterator().next()::equals : varied::contains);
    }

    private String label(Outcome outcome, Predicate<String> shown) {
        return outcome.parameters().entrySet().stream()
                .filter(entry -> shown.test(entry.getKey()))
                .map(entry -> entry.getKey() + "=" + amount(outcome.procedure(), entry.getKey(), entry.getValue()))
                .collect(Collectors.joining(" ", outcome.procedure() + " ", ""));
    }

    private String amount(String procedure, String parameter, double value) {
        return Rules.named(procedure).withUnit(parameter, Decimal.format(value), result.unit());
    }

    private static double of(Map<String, Double> numbers, String name) {
        return Objects.requireNonNull(numbers.get(name));
    }

    private static String share(double value) {
        return Figures.fixed(value, 3);
    }

    /** With the decimal places that give four digits to a number of the stated size. */
    private static String mass(double value, double size) {
        return Figures.fixed(value, size > 0 ? (int) Math.min(6, Math.max(0, 3 - Math.floor(Math.log10(size)))) : 0);
    }
}
