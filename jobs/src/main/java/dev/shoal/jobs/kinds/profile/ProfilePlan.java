package dev.shoal.jobs.kinds.profile;

import dev.shoal.autodiff.Interval;
import dev.shoal.data.Decimal;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.JobSize;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.kinds.mode.JointMode;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.ProblemChoice;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.Settings;
import dev.shoal.model.Unknown;
import dev.shoal.model.prior.Prior;
import dev.shoal.sampler.search.Mode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The least objective at each of a range of values of one parameter, by data set. */
final class ProfilePlan extends Plan<Profile> {

    private static final int MOST_POINTS = 200;
    /** A range of its own aims to end where the objective has risen as a normal one does over 3 sd. */
    private static final double END_RISE = 4.5;

    private static final double END_SDS = 3;

    /** A rise from the one to the other is near enough to that, and spares further searches. */
    private static final double LEAST_END_RISE = 0.7 * END_RISE;

    private static final double LARGEST_END_RISE = 2 * END_RISE;

    /** One try's distance over that of the try before, since a profile may be far from a parabola. */
    private static final double LEAST_FACTOR = 0.25;

    private static final double LARGEST_FACTOR = 3;

    /** The share of the way that a range may go towards a bound that the parameter cannot take. */
    private static final double NEARLY = 0.98;

    private static final int TRIES = 8;
    private static final double SAME_OBJECTIVE = 1e-3;

    private final ProfileRequest request;
    /** In which the parameter is estimated, even if the job fixes it. */
    private final StockProblem subject;

    private final Unknown parameter;

    private ProfilePlan(ProfileRequest resolved, SamplerOptions sampler, StockProblem subject, String name) {
        super(resolved, sampler, subject.stock());
        request = resolved;
        this.subject = subject;
        parameter = find(subject, name);
    }

    static ProfilePlan of(ProfileRequest request, SamplerOptions sampler, CheckContext context) {
        ProblemChoice problem = request.problem();
        Stock stock = problem.open(context);
        stock.traits().checkSearch();
        StockProblem asked = problem.build(stock, context);
        if (request.parameter() == null) {
            throw InputException.at(
                    "parameter", "A profile needs a parameter, such as " + Figures.few(asked.estimated()) + ".");
        }
        Unknown unknown = find(asked, request.parameter());
        int points = request.points();
        if (points < 2 || points > MOST_POINTS) {
            throw InputException.at("points", "points must be from 2 to " + MOST_POINTS + ", not " + points + ".");
        }
        Double from = requireAllowed("from", request.from(), unknown);
        Double to = requireAllowed("to", request.to(), unknown);
        if (unknown.isFixed()) {
            from = from == null ? beside(unknown, -1) : from;
            to = to == null ? beside(unknown, 1) : to;
        }
        if (from != null && to != null && from >= to) {
            throw InputException.at(
                    "from",
                    "The profile would run from " + Decimal.format(from) + " to " + Decimal.format(to)
                            + ". Its from must be below its to.");
        }
        StockProblem subject = asked;
        if (unknown.isFixed()) {
            Prior even = Prior.uniform(Objects.requireNonNull(from), Objects.requireNonNull(to));
            Settings freed = new Settings(Map.of(), Map.of(unknown.name(), even.toString()));
            subject = StockProblem.of(
                    stock, problem.scenario(stock), freed.over(problem.settings()), context.telling(notice -> {}));
            context.notice(unknown.name() + " is fixed at " + Decimal.format(unknown.start())
                    + ". The profile frees it, under the prior " + even + ".");
        }
        JobSize.requireRoomForHessian(asked);
        ProfileRequest resolved = new ProfileRequest(asked.resolved(), unknown.name(), from, to, points);
        return new ProfilePlan(resolved, sampler, subject.requireStart(), unknown.name());
    }

    private static Unknown find(StockProblem subject, String written) {
        String name = written.strip();
        List<Unknown> all = subject.problem().parameters();
        List<String> known = all.stream().map(Unknown::name).toList();
        List<String> elements = known.stream()
                .filter(each -> each.equals(name) || each.startsWith(name + "["))
                .toList();
        if (elements.size() == 1) {
            return all.get(known.indexOf(elements.get(0)));
        }
        if (!elements.isEmpty()) {
            throw InputException.at(
                    "parameter",
                    "A profile is over one number, and " + name + " has several. Name one of " + Figures.few(elements)
                            + ".");
        }
        throw InputException.at(
                "parameter",
                subject.problem().variables().contains(name)
                        ? name
                                + " is derived from the parameters, so it cannot be held at a value. Profile a"
                                + " parameter: "
                                + Figures.few(subject.estimated()) + "."
                        : "With these tables and options there is no parameter '" + written + "'. "
                                + Names.suggest(name, known));
    }

    private static @Nullable Double requireAllowed(String key, @Nullable Double value, Unknown unknown) {
        if (value == null) {
            return null;
        }
        String given = key + " is " + Figures.of(value) + ", but ";
        if (!Double.isFinite(value) || !unknown.parameter().domain().contains(value)) {
            throw InputException.at(
                    key,
                    given + unknown.name() + " must be "
                            + ("a number " + unknown.parameter().domain().describe()).strip() + ".");
        }
        if (!unknown.isFixed() && !unknown.bounds().contains(value)) {
            throw InputException.at(
                    key,
                    given + "the prior of " + unknown.name() + " is " + unknown.prior()
                            + ". Keep within it, or widen the prior.");
        }
        return value;
    }

    /** Half a fixed value to one side of it, as far as the parameter can go. */
    private static double beside(Unknown fixed, int side) {
        double value = fixed.start();
        double distance = Math.min(
                value == 0 ? 0.5 : Math.abs(value) / 2,
                room(fixed, fixed.parameter().domain().interval(), value, side));
        return fixed.parameter().domain().interval().clamp(Double.parseDouble(Figures.of(value + side * distance)));
    }

    /** The way from a value to a bound, or nearly to one that the parameter cannot take. */
    private static double room(Unknown unknown, Interval bounds, double value, int side) {
        double bound = side < 0 ? bounds.lower() : bounds.upper();
        return Math.abs(bound - value) * (unknown.parameter().domain().contains(bound) ? 1 : NEARLY);
    }

    @Override
    public Profile run(@Nullable RunFolder folder, Execution execution) {

        int count = request.points();
        int place = subject.estimated().indexOf(parameter.name());
        Mode mode = subject.findMode(execution.workers(), execution);
        Profiler profiler = new Profiler(subject, place, execution);
        Profile.Point best = profiler.point(mode.point(), mode.converged());
        double error = mode.standardErrors()[place];
        double from = request.from() != null ? request.from() : end(profiler, best, error, -1);
        double to = request.to() != null ? request.to() : end(profiler, best, error, 1);
        if (!(from < to)) {
            throw InputException.at(
                    request.from() == null ? "from" : "to",
                    "The mode of " + parameter.name() + " is " + Figures.of(best.value())
                            + ", and the profile would run from " + Figures.of(from) + " to " + Figures.of(to)
                            + ". Give both ends of the range.");
        }
        List<Profile.Point> points = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            execution.searched(i, count);
            points.add(profiler.at(i == count - 1 ? to : from + (to - from) * i / (count - 1)));
        }
        double sameValue = 1e-6 * (to - from);
        if (from < best.value()
                && best.value() < to
                && points.stream().noneMatch(point -> Math.abs(point.value() - best.value()) < sameValue)) {
            points.add(best);
            points.sort(Comparator.comparingDouble(Profile.Point::value));
        }
        return document(
                profiler,
                best,
                points,
                JointMode.warning(subject, mode).stream().toList());
    }

    /** One end of a range of its own: where the objective has risen well beyond a 95% interval, or else the bound. */
    private double end(Profiler profiler, Profile.Point best, double error, int side) {
        Interval bounds = parameter.bounds();
        double room = room(parameter, bounds, best.value(), side);
        double start = bounds.unconstrain(parameter.start());
        double distance =
                error > 0 ? END_SDS * error : bounds.constrain(start + parameter.spread()) - parameter.start();
        double near = 0;
        double far = Double.POSITIVE_INFINITY;
        double beyond = Double.NaN;
        for (int attempt = 0; attempt < TRIES && room > 0; attempt++) {
            distance = Math.min(distance, room);
            double value = bounds.clamp(best.value() + side * distance);
            double rise = profiler.at(value).objective() - best.objective();
            if (rise < LARGEST_END_RISE && (rise > LEAST_END_RISE || distance == room)) {
                return value;
            }
            if (rise < END_RISE) {
                near = distance;
            } else {
                far = distance;
                beyond = Double.isNaN(rise) ? beyond : value;
            }
            // As if the profile were a parabola, until the end has been bracketed.
            double factor = Double.isNaN(rise) ? 0.5 : Math.sqrt(END_RISE / Math.max(rise, 0));
            distance = near > 0 && Double.isFinite(far)
                    ? (near + far) / 2
                    : distance * Math.max(LEAST_FACTOR, Math.min(LARGEST_FACTOR, factor));
        }
        return Double.isNaN(beyond) ? bounds.clamp(best.value() + side * near) : beyond;
    }

    private Profile document(Profiler profiler, Profile.Point mode, List<Profile.Point> points, List<Warning> ofMode) {
        List<Profile.Point> defined = points.stream()
                .filter(point -> !Double.isNaN(point.objective()))
                .toList();
        if (defined.isEmpty()) {
            throw new InputException("The model cannot be computed at any of those values of " + parameter.name()
                    + ". Its mode is " + Figures.of(mode.value()) + ": give a range near that, or none.");
        }
        Profile.Point least = least(defined, Profile.Point::objective);
        List<Warning> warnings = new ArrayList<>(ofMode);
        warnings.addAll(subject.stock().warnings());
        Profile.Point best = mode;
        if (least.objective() < mode.objective() - SAME_OBJECTIVE) {
            best = least;
            warnings.add(new Warning(
                    "several_optima",
                    "The profile found an objective " + Figures.of(mode.objective() - least.objective())
                            + " below that of the search for the mode, which ended at " + Figures.of(mode.value())
                            + ". The estimate is the profile's best point."));
        }
        List<String> undefined = values(points, point -> Double.isNaN(point.objective()));
        if (!undefined.isEmpty()) {
            warnings.add(new Warning(
                    "undefined",
                    "The model cannot be computed with " + parameter.name() + " at " + Figures.few(undefined) + "."));
        }
        List<String> rough = values(defined, point -> !point.converged());
        if (!rough.isEmpty() || !best.converged()) {
            warnings.add(new Warning(
                    Warning.NOT_CONVERGED,
                    "The search stopped short of a minimum with " + parameter.name() + " at "
                            + Figures.few(rough.isEmpty() ? List.of(Figures.of(best.value())) : rough)
                            + ", so the profile may be too high there."));
        }
        List<Profile.Component> components = new ArrayList<>();
        profiler.titles().forEach((name, title) -> {
            ToDoubleFunction<Profile.Point> part =
                    point -> Objects.requireNonNull(point.components().get(name));
            DoubleSummaryStatistics range = defined.stream().mapToDouble(part).summaryStatistics();
            double change = range.getMax() - range.getMin();
            components.add(new Profile.Component(
                    name,
                    title,
                    change < SAME_OBJECTIVE ? Double.NaN : least(defined, part).value(),
                    change));
        });
        ProfileInterval interval = new ProfileInterval(profiler, defined, best);
        return new Profile(
                subject.stock().modelId(),
                subject.scenario(),
                subject.stock().description(),
                rough.isEmpty() && best.converged(),
                List.copyOf(warnings),
                parameter.name(),
                parameter.parameter().description(),
                best.value(),
                best.objective(),
                interval.end(-1),
                interval.end(1),
                List.copyOf(components),
                List.copyOf(points));
    }

    private static Profile.Point least(List<Profile.Point> points, ToDoubleFunction<Profile.Point> measure) {
        return points.stream().min(Comparator.comparingDouble(measure)).orElseThrow();
    }

    private static List<String> values(List<Profile.Point> points, Predicate<Profile.Point> wanted) {
        return points.stream()
                .filter(wanted)
                .map(point -> Figures.of(point.value()))
                .toList();
    }
}
