package dev.shoal.report;

import dev.shoal.data.InputException;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunAdvice;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Verdict;
import dev.shoal.report.html.DocumentJson;
import dev.shoal.report.html.HtmlFile;
import dev.shoal.report.kind.FitReport;
import dev.shoal.report.kind.ResultReports;
import java.io.IOException;
import java.util.Optional;

/** The report of a run. The same run folder always gives the same bytes. */
public final class Report {
    private final Document document;

    private Report(Document document) {
        this.document = document;
    }

    /**
     * Reads a run folder, and writes nothing. A fit that was stopped, or is still running, is reported as it stands.
     *
     * @throws InputException if the run is damaged, or has nothing to report yet
     */
    public static Report of(RunFolder folder) throws IOException {
        return new Report(document(folder));
    }

    static Document document(RunFolder folder) throws IOException {
        Optional<Result> result = StoredJob.result(folder);
        if (result.isPresent()) {
            return ResultReports.of(result.get()).document(folder);
        }
        if (FitRequest.KIND.made(folder)) {
            return FitReport.ofDrawsSoFar(folder);
        }
        throw RunAdvice.unfinished("The run has not finished, so there is nothing to report yet.", folder);
    }

    /** False if the report's verdict is that the results should not be used. */
    public boolean converged() {
        return document.verdict().tone() != Verdict.Tone.BAD;
    }

    /** One page, which loads nothing. */
    public String html() {
        return HtmlFile.write(document);
    }

    /** What the report's script draws. Its layout belongs to that script, and may change with it. */
    public String json() {
        return DocumentJson.write(document);
    }

    /** The policy that every {@link #html} page states for itself. A server's header must allow as much. */
    public static String contentSecurityPolicy() {
        return HtmlFile.POLICY;
    }
}
