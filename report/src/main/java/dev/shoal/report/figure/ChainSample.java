package dev.shoal.report.figure;

import dev.shoal.chains.Draws;
import dev.shoal.report.document.Numbers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** A few variables of a fit, chain by chain, thinned so that their size does not depend on the run's. */
final class ChainSample {
    private static final int MOST_CHAINS = 32;
    private static final int MOST_DRAWS = 2000;
    private static final int MOST_DIVERGENT = 300;
    private static final String DIVERGENT = "divergent__";

    private final List<String> variables;
    /** The numbers of the chains, and of the draws of each, counted from 0. */
    final int[] chains;

    final int[] draws;
    /** By variable, chain and draw. */
    private final double[][][] values;
    /** The variables' values in draws that ended a divergent transition. None is lost to thinning. */
    private final List<double[]> divergent = new ArrayList<>();

    ChainSample(Draws all, List<String> variables) {
        this.variables = variables;
        chains = Numbers.spread(all.chains(), MOST_CHAINS);
        draws = Numbers.spread(all.drawsPerChain(), MOST_DRAWS);
        values = new double[variables.size()][chains.length][draws.length];
        int[] columns = Stream.concat(variables.stream(), Stream.of(DIVERGENT).filter(all.variables()::contains))
                .mapToInt(all.variables()::indexOf)
                .toArray();
        for (int chain = 0; chain < chains.length && !variables.isEmpty(); chain++) {
            read(all, columns, chain);
        }
    }

    private void read(Draws all, int[] columns, int chain) {
        int[] seen = {0};
        int[] taken = {0};
        all.read(chains[chain], columns, block -> {
            for (int i = 0; i < block[0].length; i++, seen[0]++) {
                if (taken[0] < draws.length && draws[taken[0]] == seen[0]) {
                    for (int variable = 0; variable < values.length; variable++) {
                        values[variable][chain][taken[0]] = block[variable][i];
                    }
                    taken[0]++;
                }
                if (block.length > values.length && block[values.length][i] > 0 && divergent.size() < MOST_DIVERGENT) {
                    int draw = i;
                    divergent.add(Numbers.of(values.length, variable -> block[variable][draw]));
                }
            }
        });
    }

    double[][] byChain(String variable) {
        return values[variables.indexOf(variable)];
    }

    double[] pooled(String variable) {
        return Stream.of(byChain(variable)).flatMapToDouble(DoubleStream::of).toArray();
    }

    int divergences() {
        return divergent.size();
    }

    double[] divergent(String variable) {
        int column = variables.indexOf(variable);
        return Numbers.of(divergent, draw -> draw[column]);
    }
}
