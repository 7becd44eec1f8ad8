package dev.shoal.report.kind;

import dev.shoal.jobs.kinds.profile.Profile;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The report of a likelihood profile. */
public final class ProfileReport {
    /** Half of chi-square's 95% point, on one degree of freedom. */
    private static final double LIMIT = 1.92;
    /** The top of the closer view. */
    private static final double CLOSE = 6;

    private static final int MOST_COMPONENTS = 12;

    private ProfileReport() {}

    public static Document of(RunFolder folder, Profile profile) throws IOException {
        List<Block> status = new ArrayList<>();
        if (Phrases.isTrusted(profile)) {
            status.add(sentence(profile));
        }
        status.addAll(Block.marked(List.of(components(profile)), profile));
        long reached =
                profile.points().stream().filter(Profile.Point::converged).count();
        return new Document(
                Heading.of(
                        "Likelihood profile over " + profile.parameter(),
                        Phrases.subject(profile.model(), profile.scenario()),
                        profile.stock()),
                Phrases.verdict(
                        Phrases.isTrusted(profile),
                        !profile.converged()
                                ? "Not converged: do not rely on this profile"
                                : profile.jointMode() ? Phrases.JOINT_MODE : "The profile is complete",
                        "The other parameters were fitted at "
                                + Figures.count(profile.points().size(), "value") + " of " + profile.parameter()
                                + ". The search reached a minimum at " + reached + " of them.",
                        profile.warnings()),
                List.of(
                        new Section("status", "What the data and the priors say", status),
                        new Section(
                                "profile",
                                "The profile",
                                Block.marked(List.of(figure(profile), points(profile)), profile)),
                        InputsSection.of(folder).settings().section()));
    }

    private static Block sentence(Profile profile) {
        String meaning = profile.description().isEmpty() ? "" : " (" + profile.description() + ")";
        return new Block.Text(
                "The best value of " + profile.parameter() + meaning + " is " + Figures.of(profile.estimate())
                        + ". The lower end of its 95% interval is " + end(profile.lower()) + ", and the upper end is "
                        + end(profile.upper()) + ". These figures include the priors.");
    }

    private static String end(double value) {
        return Double.isNaN(value) ? "not within the range that was tried" : Figures.of(value);
    }

    private static Block components(Profile profile) {
        List<List<String>> rows = profile.components().stream()
                .map(each -> List.of(
                        each.title(), preferred(each.best(), profile.points()), Figures.fixed(each.change(), 2)))
                .toList();
        return Block.Table.of(
                        "Each part of the objective", "lrr", List.of("Part", "Prefers", "Change over the range"), rows)
                .noting("A part that changes by less than about 2 has little to say. Parts that change by more,"
                        + " and prefer values far apart, are in conflict.")
                .noting("In a model with a free state for each year, a poor value makes the states follow the data more"
                        + " closely. The data then seem to prefer it, and its cost shows among the priors and"
                        + " penalties.");
    }

    /** A part that is least at an end of the range may fall further beyond it. */
    private static String preferred(double best, List<Profile.Point> points) {
        boolean first = best == points.get(0).value();
        boolean last = best == points.get(points.size() - 1).value();
        return Figures.of(best) + (first ? " or less" : last ? " or more" : "");
    }

    private static Block figure(Profile profile) {
        double[] x = Numbers.of(profile.points(), Profile.Point::value);
        double[] total = Numbers.of(profile.points(), point -> point.objective() - profile.objective());
        List<Profile.Component> parts = profile.components().stream()
                .sorted(Comparator.comparingDouble(each -> -each.change()))
                .limit(MOST_COMPONENTS)
                .toList();
        List<Layer> layers = new ArrayList<>();
        layers.add(new Layer.Line(Style.DATA.named("Total"), x, total));
        layers.add(new Layer.Points(Style.DATA.light(), x, total));
        for (int i = 0; i < parts.size(); i++) {
            Profile.Component part = parts.get(i);
            double[] values =
                    Numbers.of(profile.points(), point -> point.components().getOrDefault(part.name(), Double.NaN));
            double least = Numbers.min(values);
            layers.add(new Layer.Line(
                    Style.series(i).light().named(part.title()), x, Numbers.map(values, value -> value - least)));
        }
        layers.add(new Layer.Rule(Style.MUTED.light().dashed().named("Limit of the 95% interval"), true, LIMIT));
        if (profile.points().stream().anyMatch(point -> !point.converged())) {
            double[] failed = Numbers.of(x.length, i -> profile.points().get(i).converged() ? Double.NaN : total[i]);
            layers.add(new Layer.Points(Style.ALERT.named("Not converged"), x, failed));
        }
        Axis along = Axis.of(
                profile.parameter() + (profile.description().isEmpty() ? "" : ": " + profile.description()), "");
        Axis rise = Axis.of("Rise in negative log-likelihood", "").fromZero();
        List<Panel> panels = Numbers.max(total) > 3 * CLOSE
                ? List.of(
                        new Panel("The whole range", along, rise, layers),
                        new Panel("Near the best fit", along, rise.between(0, CLOSE), layers))
                : List.of(new Panel("", along, rise, layers));
        String caption = "Each line is shown above its own lowest point, which is the value that it prefers. The total"
                + " includes the priors and penalties."
                + Phrases.shown(parts.size(), profile.components().size(), "parts");
        return new Block.Figure(
                "Profile over " + profile.parameter(),
                caption,
                panels.size() == 1 ? Block.Layout.WIDE : Block.Layout.TWO_ACROSS,
                panels);
    }

    private static Block points(Profile profile) {
        List<List<String>> rows = profile.points().stream()
                .map(point -> List.of(
                        Figures.of(point.value()),
                        Figures.fixed(point.objective(), 3),
                        Figures.fixed(point.objective() - profile.objective(), 3),
                        point.converged() ? "yes" : "NO"))
                .toList();
        return Block.Table.of(
                        "Each value tried",
                        "rrrl",
                        List.of(profile.parameter(), "Objective", "Rise", "Converged"),
                        rows)
                .foldedAbove(30);
    }
}
