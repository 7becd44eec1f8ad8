package dev.shoal.sampler.ensemble;

import dev.shoal.autodiff.Tape;
import dev.shoal.sampler.Algorithm;
import dev.shoal.sampler.chain.Tuning;
import dev.shoal.sampler.lanes.Scheduler;
import dev.shoal.sampler.metric.Metric;
import dev.shoal.sampler.metric.MetricBytes;
import dev.shoal.sampler.numerics.ArrayBytes;
import dev.shoal.sampler.numerics.RandomStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;

/**
 * All that sampling needs to go on after warm-up, as a checkpoint holds it. The bytes are big-endian: the tally's
 * counts, the round's length, the {@link MetricBytes metric}, the scales, and each chain's position and generator. Then
 * come the reference, the log densities and the tally's restart, which a checkpoint may end before. Every array follows
 * its length. The checkpoint's format version covers this layout.
 */
public final class SamplerState {
    public final RunStatistics tally;

    /** The draws of each chain that make a round of reasonable duration. */
    public final int roundDraws;

    /** See {@link Parameterisation#reference}. */
    public final double[] reference;

    /** At the chains' positions, where warm-up has just left them. Empty after a round, whose draws have them. */
    public final double[] logDensities;

    private final Tuning tuning;
    private final double[][] positions;
    private final List<long[]> generators;

    private SamplerState(
            RunStatistics tally,
            int roundDraws,
            Tuning tuning,
            double[][] positions,
            List<long[]> generators,
            double[] reference,
            double[] logDensities) {
        this.logDensities = logDensities;
        this.reference = reference;
        this.tally = tally;
        this.roundDraws = roundDraws;
        this.tuning = tuning;
        this.positions = positions;
        this.generators = generators;
    }

    public static SamplerState of(
            Ensemble ensemble, RunStatistics tally, int roundDraws, double[] reference, double... logDensities) {
        return new SamplerState(
                tally,
                roundDraws,
                ensemble.tuning(),
                ensemble.positions.clone(),
                ensemble.streams.stream().map(RandomStream::words).toList(),
                reference,
                logDensities);
    }

    public int dimension() {
        return positions[0].length;
    }

    public List<RandomStream> streams() {
        return generators.stream().map(RandomStream::new).toList();
    }

    public Ensemble ensemble(Algorithm algorithm, Tape function, Scheduler scheduler) {
        return new Ensemble(algorithm, function, scheduler, tuning, positions.clone(), streams());
    }

    public Metric metric() {
        return tuning.metric;
    }

    /** The oldest format of checkpoint that can hold this. */
    public int format() {
        return MetricBytes.format(tuning.metric);
    }

    public byte[] toBytes() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeInt(tally.warmup());
            out.writeInt(tally.thin());
            out.writeInt(tally.optima());
            out.writeDouble(tally.targetAccept());
            out.writeDouble(tally.stepSize());
            out.writeBoolean(tally.denseMetric());
            out.writeLong(tally.evaluations());
            out.writeLong(tally.transitions());
            out.writeLong(tally.divergences());
            out.writeLong(tally.depthHits());
            out.writeInt(roundDraws);
            MetricBytes.write(out, tuning.metric);
            ArrayBytes.write(out, tuning.scales);
            out.writeInt(positions.length);
            for (int chain = 0; chain < positions.length; chain++) {
                ArrayBytes.write(out, positions[chain]);
                for (long word : generators.get(chain)) {
                    out.writeLong(word);
                }
            }
            ArrayBytes.write(out, reference);
            ArrayBytes.write(out, logDensities);
            out.writeInt(tally.restartDraw());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    public static SamplerState fromBytes(byte[] bytes) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes))) {
            RunStatistics tally = new RunStatistics(
                    in.readInt(),
                    in.readInt(),
                    in.readInt(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readBoolean(),
                    in.readLong(),
                    in.readLong(),
                    in.readLong(),
                    in.readLong(),
                    0);
            int roundDraws = in.readInt();
            Tuning tuning = new Tuning(MetricBytes.read(in), ArrayBytes.readDoubles(in), tally.targetAccept());
            double[][] positions = new double[in.readInt()][];
            List<long[]> generators = new ArrayList<>();
            for (int chain = 0; chain < positions.length; chain++) {
                positions[chain] = ArrayBytes.readDoubles(in);
                long[] words = new long[RandomStream.WORDS];
                for (int i = 0; i < words.length; i++) {
                    words[i] = in.readLong();
                }
                generators.add(words);
            }
            double[] reference = in.available() > 0 ? ArrayBytes.readDoubles(in) : new double[0];
            double[] logDensities = in.available() > 0 ? ArrayBytes.readDoubles(in) : new double[0];
            tally = tally.restartedAt(in.available() > 0 ? in.readInt() : 0);
            return new SamplerState(tally, roundDraws, tuning, positions, generators, reference, logDensities);
        } catch (IOException e) {
            throw new UncheckedIOException("The checkpoint's sampler state is cut short", e);
        }
    }
}
