package dev.shoal.cli;

import dev.shoal.jobs.checks.Checks;
import dev.shoal.jobs.checks.DataFit;
import dev.shoal.jobs.checks.Loo;
import dev.shoal.jobs.checks.PriorCheck;
import dev.shoal.jobs.kinds.profile.Profile;
import dev.shoal.jobs.kinds.retro.Retrospective;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The checks of a fit, a retrospective and a profile, as text. */
final class CheckText {
    /** Of a vector with more elements than this, only those with something to remark are listed. */
    private static final int SHORT_VECTOR = 6;

    private CheckText() {}

    static String of(Checks checks, Page page) {
        page.text("Checks of " + ModelText.subject(checks.model(), checks.scenario(), checks.stock()));
        if (!checks.dataSets().isEmpty()) {
            fits(checks.dataSets(), page);
        }
        if (!checks.unchecked().isEmpty()) {
            page.gap().text("The fit to " + Figures.few(checks.unchecked()) + " is not checked.");
        }
        priors(checks.parameters(), page);
        Loo loo = checks.loo();
        if (loo != null) {
            page.gap()
                    .text("Leave-one-out cross-validation over "
                            + Figures.count(loo.points().size(), "index observation")
                            + (loo.approximate() ? " (approximate)" : "") + ": elpd_loo " + Figures.fixed(loo.elpd(), 1)
                            + " with a standard error of " + Figures.fixed(loo.elpdSe(), 1) + ", p_loo "
                            + Figures.fixed(loo.pLoo(), 1) + ". Pareto k is above "
                            + Figures.fixed(loo.paretoKLimit(), 2) + " for "
                            + (loo.unreliable() == 0 ? "none" : loo.unreliable()) + " of them.");
        }
        return page.toString();
    }

    private static void fits(List<DataFit> fits, Page page) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Fit to the data", "n", "SDNR", "in band", "runs p", "predictive p"));
        for (DataFit fit : fits) {
            DataFit.Runs runs = fit.runs();
            rows.add(List.of(
                    fit.title(),
                    String.valueOf(fit.points().size()),
                    Figures.fixed(fit.sdnr(), 2),
                    Figures.fixed(100 * fit.coverage(), 0) + "%",
                    runs == null ? "-" : Figures.fixed(runs.pValue(), 3),
                    Figures.fixed(fit.pValue(), 3) + (fit.discrepancy().equals("largest") ? "*" : " ")));
        }
        page.gap()
                .table("", "lrrrrr", rows)
                .gap()
                .text("SDNR, the size of the standardised residuals, should be near 1, and about 90% of the"
                        + " data in the predictive band. A runs p below 0.05 means a trend in the"
                        + " residuals, and a predictive p near 0 a poor fit.");
        if (fits.stream().anyMatch(fit -> fit.discrepancy().equals("largest"))) {
            page.text("* of the largest residual, since the variance is computed from these data.");
        }
    }

    private static void priors(List<PriorCheck> all, Page page) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("Parameter", "prior 5% to 95%", "posterior", "overlap", ""));
        List<String> vectors = all.stream()
                .map(each -> each.parameter().replaceFirst("\\[.*", ""))
                .toList();
        Map<String, Long> sizes = vectors.stream().collect(Collectors.groupingBy(name -> name, Collectors.counting()));
        for (int i = 0; i < all.size(); i++) {
            PriorCheck each = all.get(i);
            String remark = Boolean.FALSE.equals(each.informed()) ? "not informed" : each.conflict() ? "conflict" : "";
            if (!remark.isEmpty() || sizes.getOrDefault(vectors.get(i), 0L) <= SHORT_VECTOR) {
                rows.add(List.of(
                        each.parameter(),
                        range(each.priorBand(), each.priorKind()),
                        range(each.posterior(), ""),
                        Figures.fixed(each.overlap(), 2),
                        remark));
            }
        }
        page.gap().table("", "lrrrl", rows);
        int unlisted = all.size() + 1 - rows.size();
        if (unlisted > 0) {
            page.gap().text("--json also lists the " + unlisted + " other elements of long vectors.");
        }
    }

    private static String range(@Nullable Band band, String otherwise) {
        return band == null ? otherwise : Figures.of(band.q5()) + " to " + Figures.of(band.q95());
    }

    static void write(Retrospective retrospective, Page page) {
        page.text("Retrospective with " + Figures.count(retrospective.peels(), "peel")
                        + (retrospective.converged() ? ", all converged." : ". NOT CONVERGED."))
                .text(ModelText.subject(retrospective.model(), retrospective.scenario(), retrospective.stock()));
        for (Retrospective.Quantity quantity : retrospective.quantities()) {
            List<List<String>> rows = new ArrayList<>();
            rows.add(List.of("", "last year", "median", "in the full fit", "relative error", ""));
            for (Retrospective.Trajectory peel : quantity.peels()) {
                Retrospective.Point end = peel.points().get(peel.points().size() - 1);
                Retrospective.Point full =
                        quantity.peels().get(0).points().get(peel.points().size() - 1);
                Retrospective.Fit fit = retrospective.fits().get(peel.peel());
                rows.add(List.of(
                        fit.scenario(),
                        String.valueOf(end.year()),
                        Figures.of(end.q50()),
                        Figures.of(full.q50()),
                        peel.peel() == 0 ? "" : Figures.fixed(peel.relativeError(), 3),
                        fit.converged() ? "" : "not converged"));
            }
            page.gap()
                    .text(quantity.title() + (quantity.unit().isEmpty() ? "" : " (" + quantity.unit() + ")")
                            + ": Mohn's rho " + Figures.fixed(quantity.mohnRho(), 3))
                    .table("  ", "lrrrrl", rows);
        }
        page.gap().text("Seed " + retrospective.seed() + ".");
    }

    static void write(Profile profile, Page page) {
        page.text("Profile over " + profile.parameter()
                        + (profile.description().isEmpty() ? "" : " (" + profile.description() + ")")
                        + (profile.converged() ? "." : ". NOT CONVERGED.")
                        + (profile.jointMode() ? " " + PointText.JOINT_MODE + "." : ""))
                .text(ModelText.subject(profile.model(), profile.scenario(), profile.stock()));
        List<Profile.Component> components = profile.components();
        List<List<String>> rows = new ArrayList<>();
        rows.add(row(profile.parameter(), "total", components.stream().map(Profile.Component::name)));
        for (Profile.Point point : profile.points()) {
            rows.add(row(
                    Figures.of(point.value()),
                    Figures.fixed(point.objective() - profile.objective(), 2),
                    components.stream().map(each -> Figures.fixed(rise(profile, point, each.name()), 2))));
        }
        rows.add(row(
                "least at", Figures.of(profile.estimate()), components.stream().map(each -> Figures.of(each.best()))));
        page.gap()
                .table("", "r".repeat(components.size() + 2), rows)
                .gap()
                .text("Each column is above its own least value, and the total is that of the data and the priors."
                        + " A column that is least at an end of the range may fall further beyond it."
                        + " The objective is least, "
                        + Figures.fixed(profile.objective(), 2) + ", at " + Figures.of(profile.estimate())
                        + ". Its 95% interval runs from " + end(profile.lower()) + " to " + end(profile.upper()) + ".");
    }

    private static String end(double value) {
        return Double.isNaN(value) ? "outside this range" : Figures.of(value);
    }

    private static double rise(Profile profile, Profile.Point point, String component) {
        double least = profile.points().stream()
                .mapToDouble(each -> Objects.requireNonNull(each.components().get(component)))
                .filter(Double::isFinite)
                .min()
                .orElse(Double.NaN);
        return Objects.requireNonNull(point.components().get(component)) - least;
    }

    private static List<String> row(String first, String second, Stream<String> rest) {
        return Stream.concat(Stream.of(first, second), rest).toList();
    }
}
