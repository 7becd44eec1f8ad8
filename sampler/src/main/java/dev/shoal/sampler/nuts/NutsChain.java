package dev.shoal.sampler.nuts;

import dev.shoal.autodiff.Elementary;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.chain.Chain;
import dev.shoal.sampler.chain.IterationPlan;
import dev.shoal.sampler.chain.Trace;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.numerics.RandomStream;
import dev.shoal.sampler.numerics.Vectors;
import java.util.Arrays;
import java.util.List;

/**
 * The multinomial no-U-turn sampler with a unit metric (Hoffman and Gelman 2014; Betancourt 2017), with Stan's three
 * checks at each join. The recursion is unrolled onto a stack of subtrees, so that it can pause at every leapfrog step.
 */
public final class NutsChain extends Chain {
    public static final List<String> STATISTICS =
            List.of("lp__", "accept_stat__", "stepsize__", "treedepth__", "n_leapfrog__", "divergent__", "energy__");
    /** Keeps the sum of a tree's weights finite. Only a chain far from equilibrium gains so much. */
    private static final double LARGEST_LOG_WEIGHT = 600;
    /** Step sizes vary by this share either way, so that none resonates with a period of the target. */
    private static final double JITTER = 0.1;

    /** The trajectory so far. What it offers is the chain's position. */
    private final Subtree trajectory;

    /** The finished parts of the subtree in hand, in order of falling size. */
    private final Subtree[] stack = new Subtree[Algorithm.MAX_DEPTH + 1];

    private final Integrator integrator;
    private PhasePoint head;
    private PhasePoint tail;
    private int parts;
    private int leaves;
    private int depth;
    private int steps;
    private int evaluations;
    /** Negative while the trajectory grows backwards in time. */
    private double stepSize;

    private double startEnergy;
    private double acceptanceSum;
    private boolean divergent;

    public NutsChain(double[] start, RandomStream random, Tuning tuning, IterationPlan plan) {
        super(random, tuning, plan, new Trace(plan.draws(), start.length, STATISTICS.size(), plan.adapting()));
        trajectory = new Subtree(start.length);
        Arrays.setAll(stack, i -> new Subtree(start.length));
        head = new PhasePoint(start.length);
        tail = new PhasePoint(start.length);
        integrator = new Integrator(start.length);
        Vectors.copy(start, integrator.moving().position);
    }

    @Override
    public double[] point() {
        return integrator.moving().position;
    }

    @Override
    public double[] gradient() {
        return integrator.moving().gradient;
    }

    @Override
    public void prime(double logDensity) {
        integrator.moving().logDensity = logDensity;
        trajectory.offer(integrator.moving());
    }

    @Override
    public void begin() {
        double[] momentum = head.momentum;
        for (int i = 0; i < momentum.length; i++) {
            momentum[i] = random.normal();
        }
        Vectors.copy(momentum, tail.momentum);
        startEnergy = 0.5 * Vectors.dot(momentum, momentum) - trajectory.logDensity;
        trajectory.reset(momentum, 1);
        trajectory.energy = startEnergy;
        trajectory.place(head);
        trajectory.place(tail);
        stepSize = tuner.scale(0) * (1 + JITTER * (2 * random.uniform() - 1));
        depth = 0;
        steps = 0;
        evaluations = 0;
        acceptanceSum = 0;
        divergent = false;
        beginSubtree();
    }

    private void beginSubtree() {
        if (random.uniform() < 0.5) {
            PhasePoint end = head;
            head = tail;
            tail = end;
            trajectory.reverse();
            stepSize = -stepSize;
        }
        parts = 0;
        leaves = 0;
        integrator.begin(head, stepSize);
    }

    @Override
    public boolean step(double logDensity) {
        evaluations++;
        Integrator.Outcome outcome = integrator.answer(logDensity);
        if (outcome == Integrator.Outcome.PENDING) {
            return false;
        }
        steps++;
        if (outcome != Integrator.Outcome.TAKEN) {
            divergent = outcome == Integrator.Outcome.DIVERGENT;
            trace.divergences += divergent ? 1 : 0;
            return finish();
        }
        head = integrator.take();
        double weight = Elementary.exp(Math.min(startEnergy - head.energy, LARGEST_LOG_WEIGHT));
        // A step that had to be cut counts as rejected, or tuning would lengthen the steps without end.
        acceptanceSum += integrator.refined() ? 0 : Math.min(1, weight);
        Subtree leaf = stack[parts++];
        leaf.reset(head.momentum, weight);
        leaf.offer(head);
        // As in counting in binary, each trailing zero of the number of leaves joins two parts of equal size.
        for (int joins = Integer.numberOfTrailingZeros(++leaves); joins > 0; joins--) {
            Subtree later = stack[--parts];
            Subtree earlier = stack[parts - 1];
            if (!earlier.join(later, random.uniform() * (earlier.weight + later.weight) < later.weight)) {
                return finish();
            }
        }
        if (leaves < 1 << depth) {
            integrator.begin(head, stepSize);
            return false;
        }
        return joinSubtree();
    }

    private boolean joinSubtree() {
        depth++;
        // The new half is favoured beyond its share of the weight, which makes moves longer.
        if (!trajectory.join(stack[0], random.uniform() * trajectory.weight < stack[0].weight)) {
            return finish();
        }
        if (depth == Algorithm.MAX_DEPTH) {
            trace.depthHits++;
            return finish();
        }
        beginSubtree();
        return false;
    }

    private boolean finish() {
        tuner.observe(0, acceptance());
        return true;
    }

    @Override
    public double acceptance() {
        return acceptanceSum / steps;
    }

    @Override
    public void keep(int draw) {
        Vectors.copy(trajectory.position, trace.positions[draw]);
        if (trace.gradients.length > 0) {
            Vectors.copy(trajectory.gradient, trace.gradients[draw]);
        }
        double[][] statistics = trace.statistics;
        statistics[0][draw] = trajectory.logDensity;
        statistics[2][draw] = Math.abs(stepSize);
        statistics[3][draw] = depth;
        statistics[4][draw] = evaluations;
        statistics[5][draw] = divergent ? 1 : 0;
        statistics[6][draw] = trajectory.energy;
    }
}
