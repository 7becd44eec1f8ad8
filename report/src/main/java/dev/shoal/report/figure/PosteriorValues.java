package dev.shoal.report.figure;

import dev.shoal.autodiff.Expr;
import dev.shoal.jobs.kinds.fit.AllDraws;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.result.Band;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What a model displays, in a fit. A number that its summary has too is the summary's own. */
public final class PosteriorValues implements DisplayValues.Source {
    private final FittedRun run;
    private final DrawSample sample;
    private final Map<Expr, Band> summarised;

    public PosteriorValues(FittedRun run, FitSummary fit, int mostDraws) {
        this.run = run;
        sample = DrawSample.of(run, mostDraws);
        summarised = AllDraws.summarised(run, fit);
    }

    @Override
    public double[][] values(List<Expr> expressions) {
        return sample.values(expressions);
    }

    @Override
    public double[][] inAllDraws(List<Expr> expressions) {
        return AllDraws.values(run, expressions);
    }

    @Override
    public Optional<Band> summarised(Expr expression) {
        return Optional.ofNullable(summarised.get(expression));
    }
}
