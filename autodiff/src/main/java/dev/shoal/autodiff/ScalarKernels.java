package dev.shoal.autodiff;

/** Kernels for one point at a time. In each, v holds the values, x the operands' positions and w the numbers. */
final class ScalarKernels implements Kernels {
    @Override
    public int width() {
        return 1;
    }

    @Override
    public Kernel kernel(Op op, int terms) {
        return switch (op) {
            case LINEAR ->
                terms == 1 ? ScalarKernels::affine : terms == 2 ? ScalarKernels::linear2 : ScalarKernels::linear;
            case DOT -> terms == 1 ? ScalarKernels::dot1 : terms == 2 ? ScalarKernels::dot2 : ScalarKernels::dot;
            case MULTIPLY -> ScalarKernels::multiply;
            case GUARDED_MULTIPLY -> ScalarKernels::guardedMultiply;
            case DIVIDE -> ScalarKernels::divide;
            case EXP -> ScalarKernels::exp;
            case LOG -> ScalarKernels::log;
            case SQRT -> ScalarKernels::sqrt;
            case MIN -> ScalarKernels::min;
            case MAX -> ScalarKernels::max;
            case SELECT -> ScalarKernels::select;
            case POLYNOMIAL -> ScalarKernels::polynomial;
            default -> throw new IllegalArgumentException("No kernel for " + op);
        };
    }

    private static void affine(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 2) {
            v[x[i]] = v[x[i + 1]] * w[i + 1] + w[i];
        }
    }

    private static void linear2(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            v[x[i]] = v[x[i + 1]] * w[i + 1] + w[i] + v[x[i + 2]] * w[i + 2];
        }
    }

    private static void linear(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 1 + terms) {
            double sum = w[i];
            for (int j = i + 1; j <= i + terms; j++) {
                sum += v[x[j]] * w[j];
            }
            v[x[i]] = sum;
        }
    }

    private static void dot1(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0, j = 0; i < x.length; i += 3, j += 2) {
            v[x[i]] = v[x[i + 1]] * v[x[i + 2]] * w[j + 1] + w[j];
        }
    }

    private static void dot2(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0, j = 0; i < x.length; i += 5, j += 3) {
            v[x[i]] = v[x[i + 1]] * v[x[i + 2]] * w[j + 1] + w[j] + v[x[i + 3]] * v[x[i + 4]] * w[j + 2];
        }
    }

    private static void dot(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0, j = 0; i < x.length; i += 1 + 2 * terms, j += 1 + terms) {
            double sum = w[j];
            for (int k = 1; k <= terms; k++) {
                sum += v[x[i + 2 * k - 1]] * v[x[i + 2 * k]] * w[j + k];
            }
            v[x[i]] = sum;
        }
    }

    private static void multiply(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            v[x[i]] = v[x[i + 1]] * v[x[i + 2]];
        }
    }

    private static void guardedMultiply(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            double guard = v[x[i + 1]];
            v[x[i]] = guard == 0 ? guard : guard * v[x[i + 2]];
        }
    }

    private static void divide(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            v[x[i]] = v[x[i + 1]] / v[x[i + 2]];
        }
    }

    private static void exp(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 2) {
            v[x[i]] = Elementary.exp(v[x[i + 1]]);
        }
    }

    private static void log(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 2) {
            v[x[i]] = Elementary.log(v[x[i + 1]]);
        }
    }

    private static void sqrt(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 2) {
            v[x[i]] = Math.sqrt(v[x[i + 1]]);
        }
    }

    private static void min(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            v[x[i]] = Math.min(v[x[i + 1]], v[x[i + 2]]);
        }
    }

    private static void max(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 3) {
            v[x[i]] = Math.max(v[x[i + 1]], v[x[i + 2]]);
        }
    }

    private static void select(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0; i < x.length; i += 5) {
            v[x[i]] = v[x[i + 1]] < v[x[i + 2]] ? v[x[i + 3]] : v[x[i + 4]];
        }
    }

    private static void polynomial(double[] v, int[] x, double[] w, int terms) {
        for (int i = 0, j = 0; i < x.length; i += 2, j += terms) {
            v[x[i]] = Elementary.polynomial(w, j, j + terms, v[x[i + 1]]);
        }
    }
}
