package dev.shoal.report.kind;

import dev.shoal.jobs.kinds.profile.Profile;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.report.document.Axis;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Layer;
import dev.shoal.report.document.Numbers;
import dev.shoal.report.document.Panel;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Style;
import dev.shoal.report.document.Verdict;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** A likelihood profile. */
record ProfileReport(Profile profile) implements ResultReport {
    /** Half of chi-square's 95% point, on one degree of freedom. */
    private static final double LIMIT = 1.92;
    /** The top of the closer view. */
    private static final double CLOSE = 6;

    private static final int MOST_COMPONENTS = 12;

    @Override
    public Verdict verdict() {
        long reached =
                profile.points().stream().filter(Profile.Point::converged).count();
        return Verdict.of(
                profile,
                "The profile is complete",
                "the search reached a minimum at " + reached + " of "
                        + Figures.count(profile.points().size(), "value") + " of " + profile.parameter() + ".");
    }

    @Override
    public List<Block> summary() {
        return List.of(
                new Text(Phrases.subject(profile.model(), profile.scenario(), profile.stock())), points(), sentence());
    }

    @Override
    public Document document(RunFolder folder) throws IOException {
        String title = "Likelihood profile over " + profile.parameter();
        List<Block> sentence = Phrases.isTrusted(profile) ? List.of(sentence()) : List.of();
        return new Sections(Phrases.mark(profile))
                .add("status", "What the data and the priors say", sentence, components())
                .add("profile", "The profile", figure(), points())
                .document(
                        Heading.of(title, profile.model(), profile.scenario(), profile.stock()),
                        verdict(),
                        InputsSection.of(folder));
    }

    private Block sentence() {
        String meaning = profile.description().isEmpty() ? "" : " (" + profile.description() + ")";
        return new Text(
                "The objective, with the priors, is least (" + Figures.fixed(profile.objective(), 2) + ") where "
                        + profile.parameter() + meaning + " is " + Figures.of(profile.estimate())
                        + ". The 95% interval runs from " + end(profile.lower()) + " to " + end(profile.upper()) + ".");
    }

    private static String end(double value) {
        return Double.isNaN(value) ? "outside the range tried" : Figures.of(value);
    }

    private Block components() {
        return new Columns<>(profile.components())
                .words("part", Profile.Component::title)
                .number("prefers", each -> preferred(each.best(), profile.points()))
                .fixed("change over the range", 2, Profile.Component::change)
                .titled("Each part of the objective")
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

    private Block figure() {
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
            layers.add(new Layer.Line(Style.series(i).light().named(part.title()), x, rise(part)));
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

    /** A part at each value tried, above the part's own least. */
    private double[] rise(Profile.Component part) {
        double[] values =
                Numbers.of(profile.points(), point -> point.components().getOrDefault(part.name(), Double.NaN));
        double least = Numbers.min(values);
        return Numbers.map(values, value -> value - least);
    }

    private Table points() {
        List<Profile.Component> parts = profile.components();
        List<double[]> rises = parts.stream().map(this::rise).toList();
        List<List<String>> rows = new ArrayList<>();
        for (Profile.Point point : profile.points()) {
            int place = rows.size();
            rows.add(row(
                    Figures.of(point.value()),
                    Figures.fixed(point.objective() - profile.objective(), 2),
                    rises.stream().map(rise -> Figures.fixed(rise[place], 2)),
                    point.converged() ? "" : "not converged"));
        }
        rows.add(row(
                "least at", Figures.of(profile.estimate()), parts.stream().map(each -> Figures.of(each.best())), ""));
        List<String> header = row(profile.parameter(), "total", parts.stream().map(Profile.Component::name), "");
        return Table.of("Each value tried", "r".repeat(parts.size() + 2) + "l", header, rows)
                .noting("Each column is above its own least value, and the total is that of the data and the priors."
                        + " A column that is least at an end of the range may fall further beyond it.")
                .inText(Table.InText.BARE);
    }

    private static List<String> row(String value, String total, Stream<String> parts, String remark) {
        return Table.row(value, Stream.concat(Stream.concat(Stream.of(total), parts), Stream.of(remark)));
    }
}
