package dev.shoal.sampler.numerics;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** A xoshiro256++ generator whose whole state is four words, so that a checkpoint outlives the library's version. */
public final class RandomStream {
    public static final int WORDS = 4;

    private final Generator generator;
    private final ZigguratSampler.NormalizedGaussian normal;

    public RandomStream(long[] words) {
        generator = new Generator(words);
        normal = ZigguratSampler.NormalizedGaussian.of(generator);
    }

    /** Streams that lie 2^128 steps apart. The first ones do not depend on the count. */
    public static List<RandomStream> jumped(long seed, int count) {
        SplitMix64 seeder = new SplitMix64(seed);
        Generator source =
                new Generator(LongStream.generate(seeder::next).limit(WORDS).toArray());
        List<RandomStream> streams = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            streams.add(new RandomStream(source.words()));
            source.jump();
        }
        return streams;
    }

    /** In [0, 1). */
    public double uniform() {
        return (generator.next() >>> 11) * 0x1p-53;
    }

    public double normal() {
        return normal.sample();
    }

    public long[] words() {
        return generator.words();
    }

    private static final class Generator extends XoShiRo256PlusPlus {
        Generator(long[] words) {
            super(words);
        }

        long[] words() {
            return new long[] {state0, state1, state2, state3};
        }
    }
}
