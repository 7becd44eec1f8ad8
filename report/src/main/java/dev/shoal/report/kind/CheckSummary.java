package dev.shoal.report.kind;

import dev.shoal.jobs.checks.Checks;
import dev.shoal.jobs.checks.PriorCheck;
import dev.shoal.jobs.result.Figures;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.figure.DataFigures;
import dev.shoal.report.figure.LooFigure;
import dev.shoal.report.figure.PriorFigures;
import java.util.ArrayList;
import java.util.List;

/** The checks of a fit, which are part of its report and can be asked for alone. */
public final class CheckSummary {
    private CheckSummary() {}

    public static List<Block> of(Checks checks) {
        List<Block> blocks = new ArrayList<>();
        blocks.add(new Text("Checks of " + Phrases.subject(checks.model(), checks.scenario(), checks.stock())));
        blocks.addAll(fits(checks));
        List<PriorCheck> notable = PriorFigures.notable(checks.parameters());
        blocks.add(PriorFigures.table(notable).without("prior"));
        int unlisted = checks.parameters().size() - notable.size();
        if (unlisted > 0) {
            blocks.add(new Note("Not listed: " + Figures.count(unlisted, "other element") + " of long vectors."));
        }
        if (checks.loo() != null) {
            blocks.add(new Note(LooFigure.score(checks.loo())));
        }
        return blocks;
    }

    /** For a report: the fit to each data set, and the cross-validation, with their figures. */
    static List<Block> dataSection(Checks checks) {
        List<Block> blocks = fits(checks);
        blocks.addAll(DataFigures.of(checks.dataSets()));
        if (checks.loo() != null) {
            blocks.add(LooFigure.of(checks.loo(), checks.dataSets()));
        }
        return blocks;
    }

    private static List<Block> fits(Checks checks) {
        List<Block> blocks = new ArrayList<>(List.of(DataFigures.table(checks.dataSets())));
        blocks.addAll(DataFigures.unchecked(checks.unchecked()));
        return blocks;
    }
}
