package dev.shoal.jobs.kinds.retro;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.Fault;
import dev.shoal.data.InputException;
import dev.shoal.jobs.core.Execution;
import dev.shoal.jobs.core.Plan;
import dev.shoal.jobs.core.SamplerOptions;
import dev.shoal.jobs.kinds.fit.AllDraws;
import dev.shoal.jobs.kinds.fit.DrawSample;
import dev.shoal.jobs.kinds.fit.FitSummary;
import dev.shoal.jobs.kinds.fit.FittedRun;
import dev.shoal.jobs.kinds.fit.Parts;
import dev.shoal.jobs.result.Band;
import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Result;
import dev.shoal.jobs.result.Warning;
import dev.shoal.jobs.run.RunFolder;
import dev.shoal.jobs.source.CheckContext;
import dev.shoal.jobs.source.Stock;
import dev.shoal.jobs.source.StockProblem;
import dev.shoal.model.display.Series;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits a stock again with 1 to N of its last years removed, to see whether its estimates drift one way. */
final class RetroPlan extends Plan<Retrospective> {
    private static final int LEAST_YEARS = 5;
    private static final int MOST_DRAWS = 50_000;
    /** The rule of thumb of Hurtado-Ferro and others (2015) for a long-lived stock. */
    private static final double LEAST_RHO = -0.15;

    private static final double LARGEST_RHO = 0.2;

    private static final Map<Series.Role, String> QUANTITIES =
            Map.of(Series.Role.BIOMASS, "biomass", Series.Role.FISHING_PRESSURE, "fishing_pressure");

    private final StockProblem full;
    private final int lastYear;
    /** By the number of years removed, from 0. */
    private final Map<String, Plan<FitSummary>> peels;

    private RetroPlan(StockProblem full, int lastYear, List<StockProblem> peels, SamplerOptions sampler) {
        super(new RetroRequest(full.resolved(), peels.size() - 1), sampler, full.stock());

        this.full = full;
        this.lastYear = lastYear;
        this.peels = Parts.fits(peels, sampler);
    }

    static RetroPlan of(StockProblem full, int count, SamplerOptions sampler, CheckContext context) {
        Stock stock = full.stock();
        List<Integer> years = stock.model().years(stock.tables());
        if (years.isEmpty()
                || full.problem().display().series(Series.Role.BIOMASS).isEmpty()) {
            throw new InputException(
                    "A retrospective needs a model that follows a stock's biomass through a table of yearly"
                            + " catches, which "
                            + stock.modelId()
                            + " does not. To see what the last years do to its fit, remove them from the data"
                            + " and fit it again.");
        }

        if (count < 1) {
            throw InputException.at("peels", "peels must be at least 1, not " + count + ".");
        }
        if (count > years.size() - LEAST_YEARS) {
            throw InputException.at(
                    "peels",
                    "The stock has " + Figures.count(years.size(), "year") + " of catches, and a fit needs at least "
                            + LEAST_YEARS + ", so " + count + " cannot be removed. Give fewer peels.");
        }
        full.requireStart();
        int lastYear = years.get(years.size() - 1);
        List<StockProblem> peels =
                new ArrayList<>(List.of(new StockProblem(stock, name(0), full.problem(), full.secondsToBuild())));
        Set<String> lost = new HashSet<>();
        for (int peel = 1; peel <= count; peel++) {
            String which = "peel " + peel + ", which ends in " + (lastYear - peel);
            try {
                peels.add(EarlierProblem.upTo(lastYear - peel, full, name(peel), loss -> {
                            if (lost.add(loss)) {
                                context.notice("From " + which + ", " + loss + ".");
                            }
                        })
                        .requireStart());
            } catch (InputException e) {
                throw InputException.at(
                        "peels",
                        "The model cannot fit " + which
                                + (peel > 1 ? ". Give at most " + (peel - 1) + " as peels" : "")
                                + ". The cause: "
                                + e.faults().stream().map(Fault::describe).collect(Collectors.joining(" ")));
            }
        }
        return new RetroPlan(full, lastYear, peels, sampler);
    }

    private static String name(int peel) {
        return "peel-" + peel;
    }

    @Override
    public Map<String, Plan<FitSummary>> parts() {
        return peels;
    }

    @Override
    public Retrospective run(@Nullable RunFolder target, Execution execution) throws IOException {
        RunFolder folder = Objects.requireNonNull(target);
        folder.begin(this);
        List<FitSummary> fits = Parts.run(peels, folder, execution);
        List<Series> followed = List.of(Series.Role.BIOMASS, Series.Role.FISHING_PRESSURE).stream()
                .flatMap(role -> full.problem().display().series(role).stream())
                .toList();
        List<FittedRun> runs = new ArrayList<>();
        for (int peel = 0; peel < peels.size(); peel++) {
            execution.stopIfCancelled();
            runs.add(FittedRun.open(folder.scenario(name(peel))));
        }
        List<Retrospective.Quantity> quantities =
                followed.stream().map(series -> quantity(series, runs, fits)).toList();
        Map<String, Double> rho = new LinkedHashMap<>();
        quantities.forEach(quantity -> rho.put(quantity.quantity(), quantity.mohnRho()));
        List<Warning> warnings = new ArrayList<>(Parts.warnings(peels.keySet(), fits));
        double biomass = quantities.get(0).mohnRho();
        if (biomass < LEAST_RHO || biomass > LARGEST_RHO) {
            warnings.add(
                    0,
                    new Warning(
                            "retrospective_pattern",
                            "Mohn's rho for biomass is " + Figures.fixed(biomass, 2)
                                    + ": the last year's biomass tends to be revised " + (biomass > 0 ? "down" : "up")
                                    + " as data are added. The usual limits are -0.15 to 0.20 for a long-lived"
                                    + " stock, and -0.22 to 0.30 for a short-lived one. Look for a change in"
                                    + " catchability, mortality or the reporting of catches."));
        }
        return new Retrospective(
                full.stock().modelId(),
                full.scenario(),
                full.stock().description(),
                job().sampler().settings().seed(),
                fits.stream().allMatch(Result::converged),
                List.copyOf(warnings),
                peels.size() - 1,
                rho,
                IntStream.range(0, peels.size())
                        .mapToObj(peel -> new Retrospective.Fit(
                                peel,
                                name(peel),
                                lastYear - peel,
                                fits.get(peel).converged()))
                        .toList(),
                quantities);
    }

    /** Mohn's rho is the mean relative error. A year without fishing has none, and is left out. */
    private static Retrospective.Quantity quantity(Series series, List<FittedRun> runs, List<FitSummary> fits) {
        List<List<Retrospective.Point>> paths = IntStream.range(0, runs.size())
                .mapToObj(peel -> path(runs.get(peel), fits.get(peel), series.role()))
                .toList();
        Map<Integer, Double> ofFullFit =
                paths.get(0).stream().collect(Collectors.toMap(Retrospective.Point::year, Retrospective.Point::q50));
        List<Retrospective.Trajectory> trajectories = new ArrayList<>();
        for (List<Retrospective.Point> path : paths) {
            Retrospective.Point end = path.get(path.size() - 1);
            double error = end.q50() / ofFullFit.getOrDefault(end.year(), Double.NaN) - 1;
            trajectories.add(new Retrospective.Trajectory(trajectories.size(), error, path));
        }
        double rho = trajectories.stream()
                .skip(1)
                .mapToDouble(Retrospective.Trajectory::relativeError)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
        return new Retrospective.Quantity(
                Objects.requireNonNull(QUANTITIES.get(series.role())),
                series.name(),
                series.y().title(),
                series.y().unit(),
                rho,
                List.copyOf(trajectories));
    }

    private static List<Retrospective.Point> path(FittedRun run, FitSummary fit, Series.Role role) {
        List<Series.Point> years =
                run.problem().display().series(role).orElseThrow().points();
        Map<Expr, Band> bands = new HashMap<>(AllDraws.summarised(run, fit));
        List<Expr> others = years.stream()
                .map(Series.Point::value)
                .filter(value -> !bands.containsKey(value))
                .toList();
        double[][] values = DrawSample.of(run, MOST_DRAWS).values(others);
        IntStream.range(0, values.length).forEach(i -> bands.put(others.get(i), DrawSample.band(values[i])));
        List<Retrospective.Point> path = new ArrayList<>();
        for (Series.Point year : years) {
            Band band = Objects.requireNonNull(bands.get(year.value()));
            path.add(new Retrospective.Point(year.x(), band.q5(), band.q50(), band.q95()));
        }
        return List.copyOf(path);
    }
}
