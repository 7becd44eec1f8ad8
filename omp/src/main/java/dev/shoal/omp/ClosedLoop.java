package dev.shoal.omp;

import dev.shoal.autodiff.Elementary;
import dev.shoal.autodiff.Evaluator;
import dev.shoal.data.InputException;
import dev.shoal.model.operating.HistoricalData;
import dev.shoal.model.operating.Projector;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoRoShiRo128PlusPlus;
import org.apache.commons.rng.sampling.distribution.NormalizedGaussianSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * Runs a candidate against an operating model, with a replicate in each lane of the step's tape. For one thread.
 *
 * <p>A replicate's random numbers follow from the seed and its number alone, and every year takes the same count of
 * them, so all candidates meet the same futures.
 */
final class ClosedLoop {
    private final Trial trial;
    private final Design design;
    private final Candidate candidate;
    private final Evaluator step;
    private final Lane[] lanes;
    private final int surveys;

    /** The place of the survey that comes in time for a revision, where the procedure makes one; else -1. */
    private final int inSeason;

    private final int firstState;
    private final int catchInput;
    private final int noise;
    private final double[] state;
    private final double implementationSd;

    private final class Lane {
        final int index;
        final MonitoringData seen;
        Replicate future = new Replicate(0, 0, 0);
        NormalizedGaussianSampler normal = () -> 0;
        double implementation;

        Lane(int index) {
            this.index = index;
            HistoricalData historical = trial.model.historical();
            seen = new MonitoringData(historical, design.followed(historical), design.years());
        }
    }

    ClosedLoop(Trial trial, Design design, Candidate candidate, int width) {
        this.trial = trial;
        this.design = design;
        this.candidate = candidate;
        Projector model = trial.model;
        step = model.step().evaluator(width);
        List<HistoricalData.Kind> kinds = model.historical().surveys().stream()
                .map(HistoricalData.Survey::kind)
                .toList();
        surveys = kinds.size();
        inSeason = candidate.procedure instanceof Procedure.Revising
                ? kinds.indexOf(HistoricalData.Kind.RECRUITS_IN_SEASON)
                : -1;
        firstState = model.variables().size();
        catchInput = firstState + model.stateSize();
        noise = model.noise();
        state = new double[model.stateSize()];
        implementationSd = Math.sqrt(StrictMath.log1p(design.implementationCv() * design.implementationCv()));
        lanes = IntStream.range(0, step.lanes()).mapToObj(Lane::new).toArray(Lane[]::new);
    }

    /** The replicates from one number up to another. */
    List<Replicate> run(int from, int to) {
        List<Replicate> futures = new ArrayList<>();
        for (int first = from; first < to; first += lanes.length) {
            int used = Math.min(lanes.length, to - first);
            for (int lane = 0; lane < used; lane++) {
                begin(lanes[lane], first + lane);
                futures.add(lanes[lane].future);
            }
            for (int year = 0; year < design.years(); year++) {
                advance(year, used);
            }
        }
        return futures;
    }

    private void begin(Lane lane, int replicate) {
        int draw = trial.drawOf(replicate);
        double[] variables = trial.variables(draw);
        double[] start = trial.start(draw);
        for (int i = 0; i < firstState; i++) {
            step.setInput(lane.index, i, variables[i]);
        }
        for (int i = 0; i < state.length; i++) {
            step.setInput(lane.index, firstState + i, start[Projector.FIRST_STATE + i]);
        }
        lane.seen.reset();
        lane.future = new Replicate(design.years(), start[Projector.THRESHOLD], start[Projector.UNFISHED]);
        if (design.stochastic()) {
            SplitMix64 seeder = new SplitMix64(new SplitMix64(new SplitMix64(design.seed()).next() + replicate).next());
            lane.normal = ZigguratSampler.NormalizedGaussian.of(new XoRoShiRo128PlusPlus(seeder.next(), seeder.next()));
        }
    }

    private void advance(int year, int used) {
        for (int lane = 0; lane < used; lane++) {
            open(lanes[lane], year);
        }
        if (candidate.procedure instanceof Procedure.Revising rule) {
            // The survey is made while the initial limit is being fished. The year is then run again, with its noise.
            if (inSeason >= 0) {
                step.run();
            }
            for (int lane = 0; lane < used; lane++) {
                revise(rule, lanes[lane], year);
            }
        }
        step.run();
        for (int lane = 0; lane < used; lane++) {
            close(lanes[lane], year);
        }
    }

    private void open(Lane lane, int year) {
        for (int i = 1; i <= noise; i++) {
            step.setInput(lane.index, catchInput + i, lane.normal.sample());
        }
        double error = implementationSd * (lane.normal.sample() - implementationSd / 2);
        lane.implementation = design.implementationBias() * (implementationSd == 0 ? 1 : Elementary.exp(error));
        set(lane, year, candidate.procedure.limit(lane.seen));
    }

    private void revise(Procedure.Revising rule, Lane lane, int year) {
        if (inSeason >= 0) {
            observe(lane, inSeason);
        }
        set(lane, year, rule.revised(lane.seen, lane.future.limit[year]));
    }

    private void set(Lane lane, int year, double wanted) {
        lane.future.limit[year] = candidate.bounds.apply(wanted, lane.seen.lastLimit());
        lane.future.attempted[year] = lane.future.limit[year] * lane.implementation;
        step.setInput(lane.index, catchInput, lane.future.attempted[year]);
    }

    /** No survey finds nothing at all, so a procedure may take its log. */
    private void observe(Lane lane, int survey) {
        double value = step.output(lane.index, Projector.FIRST_OBSERVATION + survey);
        lane.seen.observe(survey, Math.max(value, Double.MIN_NORMAL));
    }

    private void close(Lane lane, int year) {
        Replicate future = lane.future;
        future.taken[year] = step.output(lane.index, Projector.CATCH);
        future.biomass[year] = step.output(lane.index, Projector.BIOMASS);
        if (!Double.isFinite(future.taken[year] + future.biomass[year])) {
            throw new InputException("In year " + (year + 1) + " of a projection, a limit of " + future.limit[year]
                    + " gives a catch of " + future.taken[year] + " and a biomass of " + future.biomass[year]
                    + ". Look for an extreme value among the parameters, the options and the fit's draws.");
        }
        future.quadrant[year] = Replicate.Quadrant.of(
                step.output(lane.index, Projector.OVER_MSY_BIOMASS),
                step.output(lane.index, Projector.OVER_MSY_FISHING));
        for (int survey = 0; survey < surveys; survey++) {
            if (survey != inSeason) {
                observe(lane, survey);
            }
        }
        lane.seen.endYear(future.limit[year], future.taken[year]);
        step.getOutputs(lane.index, Projector.FIRST_OBSERVATION + surveys, state);
        for (int i = 0; i < state.length; i++) {
            step.setInput(lane.index, firstState + i, state[i]);
        }
    }
}
