package dev.shoal.sampler;

import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Turns the traces of a round into the columns that are stored: parameters, headlines and statistics. */
final class Recorder {
    private final Tape positions;
    private final Tape parameters;
    private final Headlines headlines;
    private final Scheduler scheduler;

    /** The positions' tape is {@link Ensemble#positionTape}. */
    Recorder(Target target, Tape positions, Headlines headlines, Scheduler scheduler) {
        this.positions = positions;
        parameters = Tape.compile(target.coordinates(), target.parameters());
        this.headlines = headlines;
        this.scheduler = scheduler;
    }

    /** [chain][column][draw] */
    double[][][] columns(List<Trace> traces, int firstDraw) {
        double[][][] columns = new double[traces.size()][][];
        scheduler.forEach(traces.size(), chain -> {
            double[][] values = parameters(traces.get(chain).positions);
            columns[chain] = Stream.of(values, headlines.of(chain, firstDraw, values), traces.get(chain).statistics)
                    .flatMap(Arrays::stream)
                    .toArray(double[][]::new);
        });
        return columns;
    }

    /** By the tapes that the chains used, so that a draw is exactly the point whose density was found. */
    private double[][] parameters(double[][] whitened) {
        int lanes = scheduler.lanes();
        Evaluator first = positions.evaluator(lanes);
        Evaluator second = parameters.evaluator(lanes);
        double[][] values = new double[parameters.outputs()][whitened.length];
        for (int draw = 0; draw < whitened.length; draw += lanes) {
            int count = Math.min(lanes, whitened.length - draw);
            for (int lane = 0; lane < count; lane++) {
                first.setInputs(lane, whitened[draw + lane]);
            }
            first.run();
            second.takeInputs(first, 0);
            second.run();
            for (int i = 0; i < values.length; i++) {
                for (int lane = 0; lane < count; lane++) {
                    values[i][draw + lane] = second.output(lane, i);
                }
            }
        }
        return values;
    }
}
