package dev.shoal.report;

import dev.shoal.data.InputException;
import dev.shoal.jobs.StoredJob;
import dev.shoal.jobs.kinds.compare.FitComparison;
import dev.shoal.jobs.kinds.compare.ModeComparison;
import dev.shoal.jobs.kinds.fit.FitRequest;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.kinds.profile.Profile;
import dev.shoal.jobs.kinds.projection.Projection;
import dev.shoal.jobs.kinds.retro.Retrospective;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.run.RunAdvice;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Document;
import dev.shoal.report.html.DocumentJson;
import dev.shoal.report.html.HtmlFile;
import dev.shoal.report.kind.ComparisonReport;
import dev.shoal.report.kind.FitReport;
import dev.shoal.report.kind.ModeReport;
import dev.shoal.report.kind.PlainReport;
import dev.shoal.report.kind.ProfileReport;
import dev.shoal.report.kind.ProjectionReport;
import dev.shoal.report.kind.RetroReport;
import java.io.IOException;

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
        if (FitRequest.KIND.made(folder)) {
            return FitReport.of(folder);
        }
        Result result = StoredJob.result(folder)
                .orElseThrow(() ->
                        RunAdvice.unfinished("The run has not finished, so there is nothing to report yet.", folder));
        if (result instanceof ModeSummary mode) {
            return ModeReport.of(folder, mode);
        } else if (result instanceof FitComparison fits) {
            return ComparisonReport.of(folder, fits);
        } else if (result instanceof ModeComparison modes) {
            return ComparisonReport.of(folder, modes);
        } else if (result instanceof Retrospective retro) {
            return RetroReport.of(folder, retro);
        } else if (result instanceof Profile profile) {
            return ProfileReport.of(folder, profile);
        } else if (result instanceof Projection projection) {
            return ProjectionReport.of(folder, projection);
        }
        return PlainReport.of(folder, result);
    }

    /** False if the report's verdict is that the results should not be used. */
    public boolean converged() {
        return document.verdict().tone() != Document.Tone.BAD;
    }

    /** One page, which loads nothing. */
    public String html() {
        return HtmlFile.write(document);
    }

    /** What {@link ReportAssets#script} draws. Its layout belongs to that script, and may change with it. */
    public String json() {
        return DocumentJson.write(document);
    }

    /** The policy that every {@link #html} page states for itself. A server's header must allow as much. */
    public static String contentSecurityPolicy() {
        return HtmlFile.POLICY;
    }
}
