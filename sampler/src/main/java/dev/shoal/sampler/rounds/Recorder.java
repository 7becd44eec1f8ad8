package dev.shoal.sampler.rounds;

import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.Headlines;
import dev.shoal.sampler.Target;
import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.lanes.Scheduler;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Turns the traces of a round into the columns that are stored: parameters, headlines and statistics. */
final class Recorder {
    private final Tape positions;
    private final Tape parameters;
    private final int count;
    private final Headlines headlines;
    private final Scheduler scheduler;

    /** The positions' tape is {@link Ensemble#positionTape}. */
    Recorder(Target target, Tape positions, Headlines headlines, Scheduler scheduler) {
        this.positions = positions;
        count = target.parameters().size();
        parameters = Tape.compile(target.coordinates(), count > 0 ? target.parameters() : target.coordinates());
        this.headlines = headlines;
        this.scheduler = scheduler;
    }

    /** [chain][column][draw] */
    double[][][] columns(List<Trace> traces, int firstDraw) {
        double[][][] columns = new double[traces.size()][][];
        scheduler.forEach(traces.size(), chain -> {
            Trace trace = traces.get(chain);
            double[][] values = parameters(trace.positions);
            double[][] derived = headlines.of(chain, firstDraw, trace.positions.length, values);
            columns[chain] = Stream.of(values, derived, trace.statistics)
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new);
        });
        return columns;
    }

    /** [parameter][point], by the tapes that the chains used, so that a draw is exactly the point that was accepted. */
    double[][] parameters(double[][] whitened) {
        int lanes = scheduler.lanes();
        Evaluator first = positions.evaluator(lanes);
        Evaluator second = parameters.evaluator(lanes);
        double[][] values = new double[count][whitened.length];
        for (int draw = 0; draw < whitened.length; draw += lanes) {
            int used = Math.min(lanes, whitened.length - draw);
            for (int lane = 0; lane < used; lane++) {
                first.setInputs(lane, whitened[draw + lane]);
            }
            first.run();
            second.takeInputs(first, 0);
            second.run();
            for (int i = 0; i < values.length; i++) {
                for (int lane = 0; lane < used; lane++) {
                    values[i][draw + lane] = second.output(lane, i);
                }
            }
        }
        return values;
    }
}
