package dev.shoal.cli;

import dev.shoal.jobs.kinds.eval.Evaluation;
import dev.shoal.jobs.kinds.mode.ModeSummary;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Headline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A model at its mode or at given parameters, as text. */
final class PointText {
    static final String JOINT_MODE = "NO ESTIMATE (a joint mode over random effects)";

    private PointText() {}

    static void write(ModeSummary mode, Page page) {
        page.text(verdict(mode) + ": objective "
                + Figures.fixed(mode.objective(), 4) + ", AIC "
                + Figures.fixed(mode.aic(), 2) + ", " + Figures.count(mode.nParameters(), "parameter")
                + "; reached from "
                + mode.startsAgreeing() + " of " + mode.starts() + " starts.");
        page.text(ModelText.subject(mode.model(), mode.scenario(), mode.stock()));
        Map<String, String> descriptions = ModelText.descriptions(mode.headlines());
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("", "estimate", "std. error", "", ""));
        for (String name :
                ModelText.worthShowing(mode.headlines(), mode.parameters().keySet())) {
            String error = mode.parameters().containsKey(name)
                            && !mode.standardErrors().containsKey(name)
                    ? "fixed"
                    : mode.atBound().contains(name)
                            ? "at bound"
                            : Figures.of(mode.standardErrors().getOrDefault(name, Double.NaN));
            rows.add(List.of(
                    name,
                    Figures.of(mode.value(name).orElse(Double.NaN)),
                    error,
                    unit(mode.headlines(), name),
                    descriptions.getOrDefault(name, "")));
        }
        page.gap().table("", "lrrln", rows);
        components(mode.components(), page);
        ModelText.priors(mode.priors(), page);
        page.gap().text("--json has every parameter and derived quantity, with its standard error.");
    }

    private static String verdict(ModeSummary mode) {
        if (mode.jointMode()) {
            return mode.converged() ? JOINT_MODE : "NOT CONVERGED, and " + JOINT_MODE;
        }
        return mode.converged() ? "Mode found" : "NOT CONVERGED";
    }

    static void write(Evaluation point, Page page) {
        page.text("Objective " + Figures.fixed(point.objective(), 4) + " at the given parameters.");
        page.text(ModelText.subject(point.model(), point.scenario(), point.stock()));
        Map<String, Double> values = new HashMap<>(point.components());
        values.putAll(point.derived());
        values.putAll(point.parameters());
        Map<String, String> descriptions = ModelText.descriptions(point.headlines());
        page.gap()
                .table(
                        "",
                        "lrln",
                        point.headlines().stream()
                                .map(each -> List.of(
                                        each.variable(),
                                        Figures.of(values.getOrDefault(each.variable(), Double.NaN)),
                                        each.unit(),
                                        descriptions.getOrDefault(each.variable(), "")))
                                .toList());
        components(point.components(), page);
        page.gap().text("--json has every derived quantity, and the gradient.");
    }

    static String unit(List<Headline> headlines, String variable) {
        return headlines.stream()
                .filter(each -> each.variable().equals(variable))
                .map(Headline::unit)
                .findFirst()
                .orElse("");
    }

    private static void components(Map<String, Double> components, Page page) {
        page.gap()
                .line("Components of the objective")
                .table(
                        "  ",
                        "lr",
                        components.entrySet().stream()
                                .map(entry -> List.of(entry.getKey(), Figures.fixed(entry.getValue(), 4)))
                                .toList());
    }
}
