package dev.shoal.autodiff;

import static dev.shoal.autodiff.Elementary.E0;
import static dev.shoal.autodiff.Elementary.E1;
import static dev.shoal.autodiff.Elementary.E2;
import static dev.shoal.autodiff.Elementary.E3;
import static dev.shoal.autodiff.Elementary.E4;
import static dev.shoal.autodiff.Elementary.E5;
import static dev.shoal.autodiff.Elementary.E6;
import static dev.shoal.autodiff.Elementary.E7;
import static dev.shoal.autodiff.Elementary.E8;
import static dev.shoal.autodiff.Elementary.E9;
import static dev.shoal.autodiff.Elementary.EXP_HIGHEST;
import static dev.shoal.autodiff.Elementary.EXP_LOWEST;
import static dev.shoal.autodiff.Elementary.FRACTION_MASK;
import static dev.shoal.autodiff.Elementary.INVERSE_LN2;
import static dev.shoal.autodiff.Elementary.L0;
import static dev.shoal.autodiff.Elementary.L1;
import static dev.shoal.autodiff.Elementary.L2;
import static dev.shoal.autodiff.Elementary.L3;
import static dev.shoal.autodiff.Elementary.L4;
import static dev.shoal.autodiff.Elementary.L5;
import static dev.shoal.autodiff.Elementary.L6;
import static dev.shoal.autodiff.Elementary.LN2_HIGH;
import static dev.shoal.autodiff.Elementary.LN2_LOW;
import static dev.shoal.autodiff.Elementary.ONE_BITS;
import static dev.shoal.autodiff.Elementary.ROUNDER;
import static dev.shoal.autodiff.Elementary.SQRT_HALF_BITS;
import static dev.shoal.autodiff.Elementary.TWO_TO_52_BITS;
import static dev.shoal.autodiff.VectorKernels.S;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;

/** {@link Elementary}'s exp and log as vector kernels, operation for operation. */
final class VectorElementary {
    private VectorElementary() {}

    static void exp(double[] v, int[] operands, double[] numbers, int terms) {
        for (int i = 0; i < operands.length; i += 2) {
            DoubleVector x = DoubleVector.fromArray(S, v, operands[i + 1]);
            DoubleVector clamped =
                    x.blend(EXP_HIGHEST, x.compare(GT, EXP_HIGHEST)).blend(EXP_LOWEST, x.lt(EXP_LOWEST));
            DoubleVector k = clamped.mul(INVERSE_LN2).add(ROUNDER).sub(ROUNDER);
            DoubleVector r = clamped.sub(k.mul(LN2_HIGH)).sub(k.mul(LN2_LOW));
            DoubleVector r2 = r.mul(r);
            DoubleVector even =
                    r2.mul(E8).add(E6).mul(r2).add(E4).mul(r2).add(E2).mul(r2).add(E0);
            DoubleVector odd =
                    r2.mul(E9).add(E7).mul(r2).add(E5).mul(r2).add(E3).mul(r2).add(E1);
            DoubleVector power = odd.mul(r).add(even).mul(r2).add(r).add(1);
            DoubleVector first = k.mul(0.5).add(ROUNDER + 1023);
            DoubleVector second = k.sub(first.sub(ROUNDER + 1023)).add(ROUNDER + 1023);
            power.mul(first.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles())
                    .mul(second.reinterpretAsLongs().lanewise(LSHL, 52).reinterpretAsDoubles())
                    .intoArray(v, operands[i]);
        }
    }

    static void log(double[] v, int[] operands, double[] numbers, int terms) {
        for (int i = 0; i < operands.length; i += 2) {
            DoubleVector x = DoubleVector.fromArray(S, v, operands[i + 1]);
            VectorMask<Double> subnormal = x.lt(Double.MIN_NORMAL);
            LongVector bits =
                    x.blend(x.mul(0x1p54), subnormal).reinterpretAsLongs().add(ONE_BITS - SQRT_HALF_BITS);
            DoubleVector k = bits.lanewise(LSHR, 52)
                    .or(TWO_TO_52_BITS)
                    .reinterpretAsDoubles()
                    .sub(0x1p52 + 1023);
            k = k.blend(k.sub(54), subnormal);
            DoubleVector f = bits.and(FRACTION_MASK)
                    .add(SQRT_HALF_BITS)
                    .reinterpretAsDoubles()
                    .sub(1);
            DoubleVector s = f.div(f.add(2));
            DoubleVector z = s.mul(s);
            DoubleVector z2 = z.mul(z);
            DoubleVector even = z2.mul(L6).add(L4).mul(z2).add(L2).mul(z2).add(L0);
            DoubleVector odd = z2.mul(L5).add(L3).mul(z2).add(L1);
            DoubleVector half = f.mul(f).mul(0.5);
            DoubleVector small = odd.mul(z).add(even).mul(z).add(half).mul(s).add(k.mul(LN2_LOW));
            DoubleVector log = k.mul(LN2_HIGH).add(f.sub(half.sub(small)));
            // Infinity and NaN pass through.
            x.blend(log, x.lt(Double.POSITIVE_INFINITY))
                    .blend(Double.NaN, x.lt(0))
                    .blend(Double.NEGATIVE_INFINITY, x.eq(0))
                    .intoArray(v, operands[i]);
        }
    }
}
