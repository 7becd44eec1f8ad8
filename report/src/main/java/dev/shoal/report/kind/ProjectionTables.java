package dev.shoal.report.kind;

import static dev.shoal.report.figure.ProjectionFigures.number;

import dev.shoal.jobs.kinds.projection.Projection;
import dev.shoal.jobs.result.Figures;
import dev.shoal.omp.Trajectories;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Numbers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The performance of a projection's candidates. */
record ProjectionTables(Projection result) {
    private static final List<String> HEADER =
            List.of("candidate", "risk", "+/-", "mean catch", "AAV", "final depl.", "closure");
    private static final int YEARS_SHOWN = 5;

    /** Of the first candidate. */
    Table statistics() {
        List<List<String>> rows = new ArrayList<>(List.of(
                row("risk", "Below the threshold at least once (ICES risk 2)"),
                row("risk_1", "Below it, on average over the years"),
                row("risk_3", "Below it, in the worst year"),
                row("mean_catch", "Mean catch, in " + result.unit() + " a year"),
                row("aav", "Yearly change in catch, over the catch"),
                row("closure", "Closed at least once"),
                row("shortfall_years", "Share of years in which the stock cannot give the catch")));
        for (String name : List.of("final_depletion", "lowest_depletion", "threshold")) {
            rows.add(row(
                    name,
                    "Median; 90% within " + figure(name, result.statistics(), "_q5") + " to "
                            + figure(name, result.statistics(), "_q95")
                            + (name.equals("threshold") ? " " + result.unit() : "")));
        }
        if (result.statistics().containsKey("kobe_green")) {
            rows.add(row("kobe_green", "Share of years with B >= B_MSY and F <= F_MSY"));
            rows.add(row("kobe_orange", "B >= B_MSY, F > F_MSY"));
            rows.add(row("kobe_yellow", "B < B_MSY, F <= F_MSY"));
            rows.add(row("kobe_red", "B < B_MSY, F > F_MSY"));
        }
        return Table.of("Performance", "crrrn", List.of("statistic", "value", "+/-", "no catch", "meaning"), rows)
                .inText(Table.InText.BARE);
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
        return name.equals("mean_catch") || name.equals("threshold")
                ? mass(number(statistics, name + suffix), number(statistics, name))
                : share(statistics, name + suffix);
    }

    /** The first candidate's biomass and catch in a few years, with the first and the last. */
    Table years() {
        int step = Math.max(1, result.years() / (YEARS_SHOWN - 1));
        Columns<Integer> columns = new Columns<>(IntStream.range(0, result.years())
                .filter(i -> i == 0 || (result.years() - 1 - i) % step == 0)
                .boxed()
                .toList());
        for (String name : List.of("biomass", "catch")) {
            Trajectories.Fan fan =
                    Objects.requireNonNull(result.trajectories().series().get(name));
            // The median catch may be none in every year.
            double size = Collections.max(name.equals("catch") ? fan.q95() : fan.q50());
            columns.figure(
                            name.equals("catch") ? "  year" : "year",
                            i -> fan.year().get(i))
                    .number(name + " 5%", i -> mass(fan.q5().get(i), size))
                    .number("median", i -> mass(fan.q50().get(i), size))
                    .number("95%", i -> mass(fan.q95().get(i), size));
        }
        return columns.bare("Biomass and catch (" + result.unit() + ")");
    }

    Table candidates(Function<Projection.Outcome, String> name) {
        List<List<String>> rows = new ArrayList<>(List.of(line("no catch", result.noCatch())));
        result.tradeOff().forEach(each -> rows.add(line(name.apply(each), each.statistics())));
        return Table.of("Every candidate, with catch in " + result.unit() + " a year", "lrrrrrr", HEADER, rows)
                .inText(Table.InText.BARE);
    }

    /** A table for each of several fits that were pooled. */
    List<Block> byRun(Function<Projection.Outcome, String> name) {
        List<Block> tables = new ArrayList<>();
        for (int run = 0; result.runs().size() > 1 && run < result.runs().size(); run++) {
            Map<String, Double> first = result.tradeOff().get(0).byRun().get(run);
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of(
                    "no catch", share(first, "no_catch_risk"), share(first, "no_catch_risk_mcse"), "", "", "", ""));
            for (Projection.Outcome each : result.tradeOff()) {
                rows.add(line(name.apply(each), each.byRun().get(run)));
            }
            tables.add(Table.of(result.runs().get(run).run() + " alone", "lrrrrrr", HEADER, rows));
        }
        return tables;
    }

    private List<String> line(String name, Map<String, Double> statistics) {
        double largest = Numbers.max(Numbers.of(result.tradeOff(), each -> number(each.statistics(), "mean_catch")));
        return List.of(
                name,
                share(statistics, "risk"),
                share(statistics, "risk_mcse"),
                mass(number(statistics, "mean_catch"), largest),
                share(statistics, "aav"),
                share(statistics, "final_depletion"),
                share(statistics, "closure"));
    }

    /** A risk that some future met is never rounded to none. */
    private static String share(Map<String, Double> statistics, String name) {
        double value = number(statistics, name);
        boolean risk = name.contains("risk") && !name.endsWith("_mcse");
        return risk && value > 0 && value < 0.0005 ? "<0.001" : Figures.fixed(value, 3);
    }

    /** With the decimal places that give four digits to a number of the stated size. */
    private static String mass(double value, double size) {
        return Figures.fixed(value, size > 0 ? (int) Math.min(6, Math.max(0, 3 - Math.floor(Math.log10(size)))) : 0);
    }
}
