package dev.shoal.cli;

import dev.shoal.jobs.kinds.calculation.Estimates;
import dev.shoal.jobs.kinds.compare.FitComparison;
import dev.shoal.jobs.kinds.eval.Evaluation;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.retro.Retrospective;
import dev.shoal.jobs.result.Result;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The flags and commands that lead on from a result. Its own blocks name none, since a web page shows them too. */
final class NextSteps {
    private NextSteps() {}

    static List<Block> after(Result result, @Nullable Path folder) {
        List<Block> blocks = new ArrayList<>();
        if (result instanceof ModeSummary) {
            blocks.add(new Note("--json has every parameter and derived quantity, with its standard error."));
        } else if (result instanceof Evaluation) {
            blocks.add(new Note("--json has every derived quantity, and the gradient."));
        } else if (result instanceof FitComparison fits
                && fits.loo().stream().anyMatch(rank -> rank.unreliable() > 0)) {
            blocks.add(new Note("shoal check names the observations whose Pareto k is too high."));
        } else if (result instanceof Estimates estimates) {
            blocks.add(new Note("--json has all " + estimates.estimates().size() + " estimates."));
            estimates.transfers().forEach(transfer -> blocks.add(command(transfer)));
        }
        if (folder != null) {
            String run = Console.quote(folder.toString());
            String lines = "Run folder:     " + run;
            if (result instanceof FitSummary || result instanceof FitComparison || result instanceof Retrospective) {
                String fit = result instanceof FitSummary ? run : run + " --scenario NAME";
                lines += "\nEvery variable: shoal summary " + fit + " --all\nThe draws:      shoal export " + fit
                        + " --out draws.csv";
            }
            blocks.add(new Block.Code("", lines, false));
        }
        return blocks;
    }

    private static Block command(Estimates.Transfer transfer) {
        StringBuilder command = new StringBuilder("shoal fit " + transfer.model());
        transfer.priors()
                .forEach((name, prior) -> command.append(" --prior ").append(Console.quote(name + "=" + prior)));
        transfer.options()
                .forEach((name, value) -> command.append(" --set ").append(Console.quote(name + "=" + value)));
        return new Block.Code(transfer.description(), command.toString(), false);
    }
}
