package dev.shoal.cli;

import dev.shoal.jobs.checks.LooRank;
import dev.shoal.jobs.kinds.compare.FitComparison;
import dev.shoal.jobs.kinds.compare.ModeComparison;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.jobs.result.Result;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Scenarios side by side, as the papers' tables have them: a column each, in as many panels as the page needs. */
final class ComparisonText {
    private final List<String> scenarios;
    private final List<Headline> headlines;
    private final List<List<String>> rows = new ArrayList<>();

    private ComparisonText(List<String> scenarios, List<Headline> headlines) {
        this.scenarios = scenarios;
        this.headlines = headlines;
    }

    static void write(ModeComparison comparison, Page page) {
        List<ModeSummary> modes = comparison.scenarios();
        ComparisonText table = new ComparisonText(
                modes.stream().map(mode -> mode.scenario() + " ").toList(), merged(modes, ModeSummary::headlines));
        List<String> parameters = ModelText.worthShowing(
                List.of(), merged(modes, mode -> mode.parameters().keySet()));
        List<String> components = merged(modes, mode -> mode.components().keySet());
        List<String> totals = List.of("objective", "n_parameters", "aic");
        for (String name : parameters) {
            table.add(
                    name,
                    modes,
                    mode -> mode.value(name)
                            .map(value -> Figures.of(value) + mark(mode, name))
                            .orElse(""));
        }
        table.add("", modes, mode -> "");
        table.headlines.stream()
                .map(Headline::variable)
                .filter(name -> !parameters.contains(name) && !components.contains(name) && !totals.contains(name))
                .forEach(name -> table.add(
                        name,
                        modes,
                        mode -> mode.value(name)
                                .map(value -> Figures.of(value) + mark(mode, name))
                                .orElse("")));
        table.add("", modes, mode -> "");
        for (String name :
                Stream.concat(components.stream(), totals.stream()).distinct().toList()) {
            int places = name.equals("n_parameters") ? 0 : 2;
            table.add(
                    name,
                    modes,
                    mode -> mode.value(name)
                            .map(value -> Figures.fixed(value, places) + " ")
                            .orElse(""));
        }
        page.text(verdict("Modes", modes, ModeSummary::scenario))
                .text(ModelText.subject(comparison.model(), null, comparison.stock()));
        table.writeTo(page);
        page.gap()
                .text("! at a bound; * fixed."
                        + " AIC compares only scenarios that fit the same data with the same likelihood.");
    }

    static void write(FitComparison comparison, Page page) {
        List<FitSummary> fits = comparison.scenarios();
        ComparisonText table = new ComparisonText(
                fits.stream().map(fit -> String.valueOf(fit.scenario())).toList(), merged(fits, FitSummary::headlines));
        for (String name : ModelText.worthShowing(
                table.headlines, merged(fits, fit -> fit.priors().keySet()))) {
            table.add(
                    name,
                    fits,
                    fit -> fit.variable(name).map(ComparisonText::interval).orElse(""));
        }
        table.add("", fits, fit -> "");
        table.add("converged", fits, fit -> fit.converged() ? "yes" : "NO");
        table.add("worst R-hat", fits, fit -> Figures.fixed(fit.diagnostics().rhat(), 3));
        table.add("least bulk ESS", fits, fit -> Figures.fixed(fit.diagnostics().essBulk(), 0));
        table.add("divergences", fits, fit -> String.valueOf(fit.sampler().divergences()));
        page.text(verdict("Posteriors", fits, FitSummary::scenario))
                .text(ModelText.subject(comparison.model(), null, comparison.stock()));
        table.writeTo(page);
        page.gap().text("Medians, with 5% and 95% quantiles. Seed " + comparison.seed() + ".");
        if (!comparison.loo().isEmpty()) {
            write(comparison.loo(), page);
        }
    }

    private static void write(List<LooRank> ranks, Page page) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "n", "elpd_loo", "se", "p_loo", "difference", "se", "Pareto k", "too high"));
        int group = 1;
        for (LooRank rank : ranks) {
            if (rank.group() != group) {
                rows.add(Collections.nCopies(rows.get(0).size(), ""));
                group = rank.group();
            }
            rows.add(List.of(
                    rank.scenario() + (rank.approximate() ? " ~" : ""),
                    String.valueOf(rank.observations()),
                    Figures.fixed(rank.elpd(), 1),
                    Figures.fixed(rank.elpdSe(), 1),
                    Figures.fixed(rank.pLoo(), 1),
                    Figures.fixed(rank.elpdDiff(), 1),
                    Figures.fixed(rank.diffSe(), 1),
                    Figures.fixed(rank.paretoK(), 2),
                    String.valueOf(rank.unreliable())));
        }
        page.gap()
                .text("Leave-one-out cross-validation (PSIS-LOO) over the index observations, the best first:")
                .gap()
                .table("", "lrrrrrrrr", rows)
                .gap();
        page.text("A difference of less than 4, or than twice its standard error, decides nothing.");
        if (group > 1) {
            page.text("Scenarios that a blank line separates have different observations, and cannot be compared.");
        }
        if (ranks.stream().anyMatch(rank -> rank.unreliable() > 0)) {
            page.text("Where an observation's Pareto k is too high, elpd_loo is unreliable. shoal check names them.");
        }
        if (ranks.stream().anyMatch(LooRank::approximate)) {
            page.text("~ approximate: a plug-in variance or catchability is computed from the value left out too.");
        }
    }

    private static <R extends Result> String verdict(String what, List<R> results, Function<R, @Nullable String> name) {
        Function<Predicate<R>, String> those = test -> results.stream()
                .filter(test)
                .map(result -> String.valueOf(name.apply(result)))
                .collect(Collectors.joining(", "));
        String failed = those.apply(result -> !result.converged());
        String joint = those.apply(Result::jointMode);
        return what + " of " + Figures.count(results.size(), "scenario")
                + (!failed.isEmpty() ? ". NOT CONVERGED: " + failed + "." : joint.isEmpty() ? ", all converged." : ".")
                + (joint.isEmpty() ? "" : " " + PointText.JOINT_MODE + ": " + joint + ".");
    }

    private static String mark(ModeSummary mode, String name) {
        if (mode.atBound().contains(name)) {
            return "!";
        }
        return mode.parameters().containsKey(name) && !mode.standardErrors().containsKey(name) ? "*" : " ";
    }

    private static String interval(FitSummary.Variable row) {
        return Figures.of(row.q50())
                + (row.sd() == 0 ? "" : " (" + Figures.of(row.q5()) + ", " + Figures.of(row.q95()) + ")");
    }

    /** The items of all the results, each once. One that only a later result has goes after its neighbour there. */
    private static <R, T> List<T> merged(List<R> results, Function<R, Collection<T>> items) {
        List<T> merged = new ArrayList<>();
        for (R result : results) {
            int next = 0;
            for (T item : items.apply(result)) {
                if (!merged.contains(item)) {
                    merged.add(next, item);
                }
                next = merged.indexOf(item) + 1;
            }
        }
        return merged;
    }

    private <R> void add(String name, List<R> results, Function<R, String> cell) {
        String unit = PointText.unit(headlines, name);
        rows.add(Stream.concat(
                        Stream.of(unit.isEmpty() ? name : name + " (" + unit + ")"),
                        results.stream().map(cell))
                .toList());
    }

    private void writeTo(Page page) {
        List<List<String>> all = new ArrayList<>(rows);
        all.add(0, Stream.concat(Stream.of(""), scenarios.stream()).toList());
        int[] widths = IntStream.rangeClosed(0, scenarios.size())
                .map(column -> all.stream()
                        .mapToInt(row -> row.get(column).length())
                        .max()
                        .orElse(0))
                .toArray();
        int first = 1;
        while (first < widths.length) {
            int end = first + 1;
            for (int used = widths[0] + 2 + widths[first];
                    end < widths.length && used + 2 + widths[end] <= page.width();
                    end++) {
                used += 2 + widths[end];
            }
            page.gap().table("", "l" + "r".repeat(end - first), panel(all, first, end));
            first = end;
        }
    }

    private static List<List<String>> panel(List<List<String>> all, int first, int end) {
        return all.stream()
                .map(row -> Stream.concat(Stream.of(row.get(0)), row.subList(first, end).stream())
                        .toList())
                .filter(row -> row.get(0).isEmpty() || row.stream().skip(1).anyMatch(cell -> !cell.isEmpty()))
                .toList();
    }
}
