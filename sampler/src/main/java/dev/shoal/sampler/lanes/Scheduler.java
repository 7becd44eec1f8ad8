package dev.shoal.sampler.lanes;

import dev.shoal.autodiff.Evaluator;
import dev.shoal.autodiff.Lanes;
import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.Observer;
import dev.shoal.sampler.Workers;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Spreads work over threads and lanes. A lane whose walker has finished takes the next one, so none waits for another.
 * Which lane a walker gets is a matter of timing, and does not affect its answers.
 */
public final class Scheduler {
    private static final int PASSES_BETWEEN_POLLS = 64;

    private final Workers workers;
    private final int lanes;
    private final Observer observer;
    private final LongAdder points = new LongAdder();

    public Scheduler(Workers workers, Observer observer) {
        this.workers = workers;
        this.observer = observer;
        lanes = Lanes.usable(workers.lanes());
    }

    /** Answers the walkers until all have finished, or throws a {@link CancellationException}. */
    public void walk(Density density, List<? extends Walker> walkers) {
        AtomicInteger next = new AtomicInteger();
        int groups = Math.min(workers.pool().getParallelism(), (walkers.size() + lanes - 1) / lanes);
        int width = Math.min(lanes, walkers.size());
        forEach(groups, group -> drive(density.pass(width), new Walker[width], walkers, next));
        requireNotCancelled();
    }

    private void drive(Density.Pass pass, @Nullable Walker[] seated, List<? extends Walker> queue, AtomicInteger next) {
        int busy = 0;
        for (int lane = 0; lane < seated.length; lane++) {
            busy += seat(pass, seated, lane, queue, next);
        }
        while (busy > 0 && !observer.cancelled()) {
            busy = passes(pass, seated, busy, queue, next);
        }
    }

    private static int passes(
            Density.Pass pass, @Nullable Walker[] seated, int taken, List<? extends Walker> queue, AtomicInteger next) {
        int busy = taken;
        for (int i = 0; i < PASSES_BETWEEN_POLLS && busy > 0; i++) {
            pass.run();
            for (int lane = 0; lane < seated.length; lane++) {
                Walker walker = seated[lane];
                if (walker == null) {
                    continue;
                }
                if (pass.answer(lane, walker)) {
                    pass.ask(lane, walker);
                } else {
                    busy += seat(pass, seated, lane, queue, next) - 1;
                }
            }
        }
        return busy;
    }

    /** Gives a lane the next walker, and returns 1; or returns 0 if none is left. */
    private static int seat(
            Density.Pass pass, @Nullable Walker[] seated, int lane, List<? extends Walker> queue, AtomicInteger next) {
        int index = next.getAndIncrement();
        if (index >= queue.size()) {
            seated[lane] = null;
            return 0;
        }
        seated[lane] = queue.get(index);
        pass.ask(lane, queue.get(index));
        return 1;
    }

    /** The outputs at each point, on this thread. A tape's inputs beyond a point's length are 0. */
    public double[][] evaluate(Tape tape, double[][] at) {
        requireNotCancelled();
        points.add(at.length);
        Evaluator evaluator = tape.evaluator(lanes);
        double[][] outputs = new double[at.length][tape.outputs()];
        for (int first = 0; first < at.length; first += lanes) {
            int count = Math.min(lanes, at.length - first);
            for (int lane = 0; lane < count; lane++) {
                for (int i = 0; i < at[first + lane].length; i++) {
                    evaluator.setInput(lane, i, at[first + lane][i]);
                }
            }
            evaluator.run();
            for (int lane = 0; lane < count; lane++) {
                evaluator.getOutputs(lane, 0, outputs[first + lane]);
            }
        }
        return outputs;
    }

    /** Counts work that is done elsewhere as so many points, or throws a {@link CancellationException}. */
    public void count(long worth) {
        requireNotCancelled();
        points.add(worth);
    }

    /** How many points {@link #evaluate} has taken, with those {@link #count counted}. */
    public long points() {
        return points.sum();
    }

    public int lanes() {
        return lanes;
    }

    /** Runs the action on 0 to count - 1. Every task has ended when this returns or throws. */
    public void forEach(int count, IntConsumer action) {
        List<ForkJoinTask<?>> tasks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            int index = i;
            tasks.add(workers.pool().submit(() -> action.accept(index)));
        }
        tasks.forEach(ForkJoinTask::quietlyJoin);
        tasks.forEach(ForkJoinTask::join);
    }

    private void requireNotCancelled() {
        if (observer.cancelled()) {
            throw new CancellationException();
        }
    }
}
