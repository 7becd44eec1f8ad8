package dev.shoal.assessments.surveyindex;

import dev.shoal.assessments.surveyindex.Survey.Station;
import dev.shoal.assessments.surveyindex.Survey.Transect;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * The rescaling bootstrap: each level draws n - 1 of its n units with replacement, and scales them by n / (n - 1).
 * Drawing n would understate the variance of samples as small as a stratum's.
 */
final class Resampling {
    /** Decides which units are in a replicate. */
    interface UnitSampler {
        /** How often each of the units comes up in so many draws. */
        int[] timesDrawn(Level level, List<Integer> units, int draws);

        static UnitSampler of(UniformRandomProvider random) {
            return (level, units, draws) -> {
                int[] times = new int[units.size()];
                for (int draw = 0; draw < draws; draw++) {
                    times[random.nextInt(times.length)]++;
                }
                return times;
            };
        }
    }

    private final Survey survey;
    private final List<List<Integer>> transects;
    private final List<List<Integer>> stations;
    private final List<List<Integer>> cells;

    Resampling(Survey survey, AgeKey key) {
        this.survey = survey;
        transects = byStratum(survey.transects().stream().map(Transect::stratum).toList());
        stations = byStratum(survey.stations().stream().map(Station::stratum).toList());
        cells = key.cells();
    }

    private List<List<Integer>> byStratum(List<Integer> strata) {
        List<List<Integer>> units = new ArrayList<>();
        survey.strata().forEach(stratum -> units.add(new ArrayList<>()));
        IntStream.range(0, strata.size())
                .forEach(unit -> units.get(strata.get(unit)).add(unit));
        return units;
    }

    /** The strata that have one unit only of a level, which therefore cannot be resampled. */
    List<String> strataTooSmall(Level level) {
        if (level == Level.AGE) {
            return List.of();
        }
        List<List<Integer>> units = level == Level.TRANSECT ? transects : stations;
        return IntStream.range(0, units.size())
                .filter(stratum -> units.get(stratum).size() < 2)
                .mapToObj(survey.strata()::get)
                .toList();
    }

    Multipliers replicate(List<Level> levels, UnitSampler sampler) {
        Multipliers multipliers = new Multipliers(survey);
        int[] copies = new int[survey.stations().size()];
        if (levels.contains(Level.TRANSECT)) {
            transects.forEach(units -> draw(sampler, Level.TRANSECT, units, 1, multipliers.transects));
        }
        for (List<Integer> units : stations) {
            int[] times = levels.contains(Level.STATION)
                    ? draw(sampler, Level.STATION, units, 1, multipliers.stations)
                    : units.stream().mapToInt(unit -> 1).toArray();
            for (int i = 0; i < times.length; i++) {
                copies[units.get(i)] = times[i];
            }
        }
        for (List<Integer> cell : cells) {
            int station = survey.fish().get(cell.get(0)).station();
            if (levels.contains(Level.AGE) && copies[station] > 0) {
                draw(sampler, Level.AGE, cell, copies[station], multipliers.fish);
            }
            cell.forEach(fish -> multipliers.fish[fish] *= multipliers.stations[station]);
        }
        return multipliers;
    }

    /** Draws afresh for each copy of the units' parent, and gives the units multipliers with a mean of 1. */
    private static int[] draw(UnitSampler sampler, Level level, List<Integer> units, int copies, double[] multipliers) {
        int draws = copies * Math.max(units.size() - 1, 1);
        int[] times = sampler.timesDrawn(level, units, draws);
        for (int i = 0; i < times.length; i++) {
            multipliers[units.get(i)] = (double) times[i] * units.size() / draws;
        }
        return times;
    }
}
