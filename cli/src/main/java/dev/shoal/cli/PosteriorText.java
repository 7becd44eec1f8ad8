package dev.shoal.cli;

import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import dev.shoal.sampler.Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The summary of a fit, as text: the verdict, the headlines, and then what it would take to repeat it. */
final class PosteriorText {
    private PosteriorText() {}

    static void write(FitSummary fit, boolean everyRow, Page page) {
        page.text(verdict(fit)).text(ModelText.subject(fit.model(), fit.scenario(), fit.stock()));
        if (everyRow) {
            page.gap().table("", "lrrrrrrrrr", allRows(fit));
            return;
        }
        page.gap().table("", "lrrrln", headlineRows(fit));
        ModelText.priors(fit.priors(), page);
        FitSummary.Sampler sampler = fit.sampler();
        String thin = sampler.thin() > 1 ? ", one kept in " + sampler.thin() : "";
        page.gap()
                .text(sampler.algorithm() + ", seed " + fit.seed() + ": " + Figures.count(sampler.chains(), "chain")
                        + " of "
                        + Figures.count(sampler.draws(), "draw") + thin + ", after " + sampler.warmup()
                        + " of warm-up; "
                        + Figures.fixed(sampler.seconds(), 1) + " s on " + Figures.count(sampler.threads(), "thread")
                        + " of "
                        + Figures.count(sampler.lanes(), "lane") + ".");
    }

    private static String verdict(FitSummary fit) {
        FitSummary.Worst worst = fit.diagnostics();
        String verdict = fit.converged() ? "Converged" : "NOT CONVERGED";
        if (Double.isNaN(worst.rhat())) {
            return verdict + ": too few distinct draws to judge.";
        }
        String divergences = fit.sampler().algorithm().equals(Algorithm.NUTS.label())
                ? ", " + Figures.count(fit.sampler().divergences(), "divergence")
                : "";
        return verdict + ": worst R-hat " + Figures.fixed(worst.rhat(), 3) + ", bulk ESS "
                + Figures.fixed(worst.essBulk(), 0) + ", tail ESS " + Figures.fixed(worst.essTail(), 0) + divergences
                + ".";
    }

    private static List<List<String>> headlineRows(FitSummary fit) {
        Map<String, String> descriptions = ModelText.descriptions(fit.headlines());
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "median", "5%", "95%", "", ""));
        for (Headline headline : fit.headlines()) {
            fit.variable(headline.variable())
                    .ifPresent(row -> rows.add(List.of(
                            row.variable(),
                            Figures.of(row.q50()),
                            row.sd() == 0 ? "" : Figures.of(row.q5()),
                            row.sd() == 0 ? "" : Figures.of(row.q95()),
                            headline.unit(),
                            descriptions.getOrDefault(row.variable(), ""))));
        }
        return rows;
    }

    private static List<List<String>> allRows(FitSummary fit) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "mean", "sd", "5%", "median", "95%", "MCSE", "bulk ESS", "tail ESS", "R-hat"));
        for (FitSummary.Variable row : fit.variables()) {
            rows.add(List.of(
                    row.variable(),
                    Figures.of(row.mean()),
                    Figures.of(row.sd()),
                    Figures.of(row.q5()),
                    Figures.of(row.q50()),
                    Figures.of(row.q95()),
                    Figures.of(row.mcseMean()),
                    Figures.fixed(row.essBulk(), 0),
                    Figures.fixed(row.essTail(), 0),
                    Figures.fixed(row.rhat(), 3)));
        }
        return rows;
    }
}
