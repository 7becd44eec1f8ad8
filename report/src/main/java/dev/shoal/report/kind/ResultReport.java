package dev.shoal.report.kind;

import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Verdict;
import java.io.IOException;
import java.util.List;

/** What is said of one kind of result. The terminal and the report take their sentences and tables from here alike. */
public interface ResultReport {
    Verdict verdict();

    /** The main sentences and tables, which follow the verdict. They come from the result alone, and cost nothing. */
    List<Block> summary();

    /** The whole report: the summary's tables, with the figures and all that needs the run's draws or inputs. */
    Document document(RunFolder folder) throws IOException;
}
