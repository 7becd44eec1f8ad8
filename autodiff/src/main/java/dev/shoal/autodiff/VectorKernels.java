package dev.shoal.autodiff;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * {@link ScalarKernels} with one point in each SIMD lane.
 *
 * <p>A vector stays in a register only while it passes through no call that the JIT leaves out of line. So the species
 * is a constant, and no kernel hands a vector to a helper method.
 */
final class VectorKernels implements Kernels {
    static final VectorSpecies<Double> S = DoubleVector.SPECIES_PREFERRED;

    @Override
    public int width() {
        return S.length();
    }

    @Override
    public Kernel kernel(Op op, int terms) {
        return switch (op) {
            case LINEAR ->
                terms == 1 ? VectorKernels::affine : terms == 2 ? VectorKernels::linear2 : VectorKernels::linear;
            case DOT -> terms == 1 ? VectorKernels::dot1 : terms == 2 ? VectorKernels::dot2 : VectorKernels::dot;
            case MULTIPLY -> VectorKernels::multiply;
            case GUARDED_MULTIPLY -> VectorKernels::guardedMultiply;
            case DIVIDE -> VectorKernels::divide;
            case EXP -> VectorElementary::exp;
            case LOG -> VectorElementary::log;
            case SQRT -> VectorKernels::sqrt;
            case MIN -> VectorKernels::min;
            case MAX -> VectorKernels::max;
            case SELECT -> VectorKernels::select;
            case POLYNOMIAL -> VectorKernels::polynomial;
            default -> throw new IllegalArgumentException("No kernel for " + op);
        };
    }

    private static void affine(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 2) {
            fromArray(S, v, x[i + 1]).mul(w[i + 1]).add(w[i]).intoArray(v, x[i]);
        }
    }

    private static void linear2(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            fromArray(S, v, x[i + 1])
                    .mul(w[i + 1])
                    .add(w[i])
                    .add(fromArray(S, v, x[i + 2]).mul(w[i + 2]))
                    .intoArray(v, x[i]);
        }
    }

    private static void linear(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 1 + terms) {
            DoubleVector sum = broadcast(S, w[i]);
            for (int j = i + 1; j <= i + terms; j++) {
                sum = sum.add(fromArray(S, v, x[j]).mul(w[j]));
            }
            sum.intoArray(v, x[i]);
        }
    }

    private static void dot1(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0, j = 0; i < x.length; i += 3, j += 2) {
            fromArray(S, v, x[i + 1])
                    .mul(fromArray(S, v, x[i + 2]))
                    .mul(w[j + 1])
                    .add(w[j])
                    .intoArray(v, x[i]);
        }
    }

    private static void dot2(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0, j = 0; i < x.length; i += 5, j += 3) {
            fromArray(S, v, x[i + 1])
                    .mul(fromArray(S, v, x[i + 2]))
                    .mul(w[j + 1])
                    .add(w[j])
                    .add(fromArray(S, v, x[i + 3])
                            .mul(fromArray(S, v, x[i + 4]))
                            .mul(w[j + 2]))
                    .intoArray(v, x[i]);
        }
    }

    private static void dot(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0, j = 0; i < x.length; i += 1 + 2 * terms, j += 1 + terms) {
            DoubleVector sum = broadcast(S, w[j]);
            for (int k = 1; k <= terms; k++) {
                sum = sum.add(fromArray(S, v, x[i + 2 * k - 1])
                        .mul(fromArray(S, v, x[i + 2 * k]))
                        .mul(w[j + k]));
            }
            sum.intoArray(v, x[i]);
        }
    }

    private static void multiply(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            fromArray(S, v, x[i + 1]).mul(fromArray(S, v, x[i + 2])).intoArray(v, x[i]);
        }
    }

    private static void guardedMultiply(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            DoubleVector guard = fromArray(S, v, x[i + 1]);
            guard.mul(fromArray(S, v, x[i + 2])).blend(guard, guard.eq(0)).intoArray(v, x[i]);
        }
    }

    private static void divide(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            fromArray(S, v, x[i + 1]).div(fromArray(S, v, x[i + 2])).intoArray(v, x[i]);
        }
    }

    private static void sqrt(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 2) {
            fromArray(S, v, x[i + 1]).sqrt().intoArray(v, x[i]);
        }
    }

    private static void min(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            fromArray(S, v, x[i + 1]).min(fromArray(S, v, x[i + 2])).intoArray(v, x[i]);
        }
    }

    private static void max(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            fromArray(S, v, x[i + 1]).max(fromArray(S, v, x[i + 2])).intoArray(v, x[i]);
        }
    }

    private static void select(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 5) {
            fromArray(S, v, x[i + 4])
                    .blend(fromArray(S, v, x[i + 3]), fromArray(S, v, x[i + 1]).lt(fromArray(S, v, x[i + 2])))
                    .intoArray(v, x[i]);
        }
    }

    private static void polynomial(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0, j = 0; i < x.length; i += 2, j += terms) {
            DoubleVector at = fromArray(S, v, x[i + 1]);
            DoubleVector value = broadcast(S, w[j + terms - 1]);
            for (int k = j + terms - 2; k >= j; k--) {
                value = value.mul(at).add(w[k]);
            }
            value.intoArray(v, x[i]);
        }
    }
}
