package dev.shoal.chains;

import java.util.Arrays;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/**
 * The mean autocovariance of centred chains, with the chain length as divisor, computed only as far as it is asked for.
 *
 * <p>Chains that mix well need a handful of lags, which direct sums give far faster than a transform. The lag alone
 * decides which way a value is computed, so its bits never depend on the machine.
 */
final class Autocovariance {
    /** About as many direct lags as cost one transform of all chains. */
    static final int DIRECT_LAGS = 96;

    private static final int LAGS_PER_PASS = 4;

    private final double[] centred;
    private final int length;
    private final double[] direct = new double[DIRECT_LAGS];
    private int directKnown;
    private double[] transformed = {};

    /** {@code centred} holds an even number of chains of {@code length} draws, end to end. */
    Autocovariance(double[] centred, int length) {
        this.centred = centred;
        this.length = length;
    }

    double at(int lag) {
        if (lag >= DIRECT_LAGS) {
            if (transformed.length == 0) {
                transformed = sumsByTransform();
            }
            return transformed[lag] / centred.length;
        }
        while (directKnown <= lag) {
            for (int start = 0; start < centred.length; start += length) {
                addLags(start, start + length, directKnown);
            }
            directKnown += LAGS_PER_PASS;
        }
        return direct[lag] / centred.length;
    }

    /** Four independent sums take no longer than one, which would wait on each addition. */
    private void addLags(int from, int to, int lag) {
        double sum0 = 0;
        double sum1 = 0;
        double sum2 = 0;
        double sum3 = 0;
        double back1 = 0;
        double back2 = 0;
        double back3 = 0;
        for (int i = from + lag; i < to; i++) {
            double value = centred[i];
            double back0 = centred[i - lag];
            sum0 += value * back0;
            sum1 += value * back1;
            sum2 += value * back2;
            sum3 += value * back3;
            back3 = back2;
            back2 = back1;
            back1 = back0;
        }
        direct[lag] += sum0;
        direct[lag + 1] += sum1;
        direct[lag + 2] += sum2;
        direct[lag + 3] += sum3;
    }

    /**
     * Two chains go through each transform, as real and imaginary parts: the real part of that series' autocovariance
     * is the sum of theirs. The power spectra are added, so one inverse serves all chains.
     */
    private double[] sumsByTransform() {
        int padded = Integer.highestOneBit(2 * length - 1) * 2;
        double[] power = new double[padded];
        double[][] pair = new double[2][padded];
        for (int start = 0; start < centred.length; start += 2 * length) {
            for (int part = 0; part < 2; part++) {
                System.arraycopy(centred, start + part * length, pair[part], 0, length);
                Arrays.fill(pair[part], length, padded, 0);
            }
            FastFourierTransformer.transformInPlace(pair, DftNormalization.STANDARD, TransformType.FORWARD);
            for (int i = 0; i < padded; i++) {
                power[i] += pair[0][i] * pair[0][i] + pair[1][i] * pair[1][i];
            }
        }
        pair[0] = power;
        Arrays.fill(pair[1], 0);
        FastFourierTransformer.transformInPlace(pair, DftNormalization.STANDARD, TransformType.INVERSE);
        return power;
    }
}
