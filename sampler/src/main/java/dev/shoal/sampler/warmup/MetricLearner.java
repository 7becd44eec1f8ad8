package dev.shoal.sampler.warmup;

import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.chain.Tuning;
import java.util.List;

/** How the warm-up of NUTS improves its metric from one window to the next. */
interface MetricLearner {
    /** The tuning to go on with, and whether another window is unlikely to improve its metric. */
    record Lesson(Tuning tuning, boolean settled) {}

    /** The least transitions, over all chains, that the first window must have. */
    int leastTransitions();

    /** The most that a window can use. */
    int mostTransitions();

    /** From a window that was drawn under this tuning. Windows count from 0. */
    Lesson learn(int window, Tuning tuning, List<Trace> traces);
}
