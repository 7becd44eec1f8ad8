package dev.shoal.autodiff;

import java.util.List;

/**
 * Functions of up to three numbers that have loops or branches, and so no vector form. One scalar routine serves every
 * lane and the folding of constants, which makes the bits the same in all.
 */
enum Primitive {
    FLOOR(1),
    ROUND(1),
    TRUNC(1),
    EQUAL(2),
    AT_MOST(2),
    LOG1P(1),
    EXPM1(1),
    SIN(1),
    COS(1),
    LOG_GAMMA(1),
    DIGAMMA(1),
    TRIGAMMA(1),
    LOG_BETA(2),
    LOG_BETA_BY_A(2),
    GAMMA_ODDS(2),
    GAMMA_ODDS_BY_SHAPE(2),
    GAMMA_ODDS_BY_LOG(2),
    BETA_ODDS(3),
    BETA_ODDS_BY_A(3),
    BETA_ODDS_BY_B(3),
    BETA_ODDS_BY_LOGIT(3),
    NORMAL_QUANTILE(1),
    NORMAL_QUANTILE_SLOPE(1),
    GAMMA_QUANTILE(2),
    BETA_QUANTILE(3),
    POISSON_QUANTILE(2),
    BINOMIAL_QUANTILE(3),
    NEGATIVE_BINOMIAL_QUANTILE(3);

    private static final List<Primitive> ALL = List.of(values());

    /** A node repeats its last argument, to have three. */
    final int arity;

    Primitive(int arity) {
        this.arity = arity;
    }

    int number() {
        return ALL.indexOf(this);
    }

    static Primitive numbered(int number) {
        return ALL.get(number);
    }

    double at(double a, double b, double c) {
        return switch (this) {
            case FLOOR -> Math.floor(a);
            // Adding a half first would round 0.49999999999999994 up.
            case ROUND -> Math.floor(a) + (a - Math.floor(a) >= 0.5 ? 1 : 0);
            case TRUNC -> (a < 0 ? Math.ceil(a) : Math.floor(a)) + 0.0;
            case EQUAL -> a == b ? 1 : 0;
            case AT_MOST -> a <= b ? 1 : 0;
            case LOG1P -> Gammas.log1p(a);
            case EXPM1 -> Gammas.expm1(a);
            case SIN -> StrictMath.sin(a);
            case COS -> StrictMath.cos(a);
            case LOG_GAMMA -> Gammas.logGamma(a);
            case DIGAMMA -> Gammas.digamma(a);
            case TRIGAMMA -> Gammas.trigamma(a);
            case LOG_BETA -> Gammas.logBeta(a, b);
            case LOG_BETA_BY_A -> -Gammas.digammaRise(a, b);
            case GAMMA_ODDS -> Incomplete.gamma(a, b, Incomplete.Part.VALUE);
            case GAMMA_ODDS_BY_SHAPE -> Incomplete.gamma(a, b, Incomplete.Part.BY_A);
            case GAMMA_ODDS_BY_LOG -> Incomplete.gamma(a, b, Incomplete.Part.BY_POINT);
            case BETA_ODDS -> Incomplete.beta(a, b, c, Incomplete.Part.VALUE);
            case BETA_ODDS_BY_A -> Incomplete.beta(a, b, c, Incomplete.Part.BY_A);
            case BETA_ODDS_BY_B -> Incomplete.beta(a, b, c, Incomplete.Part.BY_B);
            case BETA_ODDS_BY_LOGIT -> Incomplete.beta(a, b, c, Incomplete.Part.BY_POINT);
            case NORMAL_QUANTILE -> Quantiles.normal(a);
            case NORMAL_QUANTILE_SLOPE -> 1 / Quantiles.normalOddsSlope(Math.abs(Quantiles.normal(a)));
            case GAMMA_QUANTILE -> Quantiles.logOfGamma(a, b);
            case BETA_QUANTILE -> Quantiles.logitOfBeta(a, b, c);
            case POISSON_QUANTILE -> Quantiles.poisson(a, b);
            case BINOMIAL_QUANTILE -> Quantiles.binomial(a, b, c);
            case NEGATIVE_BINOMIAL_QUANTILE -> Quantiles.negativeBinomial(a, b, c);
        };
    }

    /** Whether it is flat between its steps, so that no gradient passes. */
    boolean isStepped() {
        return this == FLOOR || this == ROUND || this == TRUNC || this == EQUAL || this == AT_MOST;
    }

    /** The node for the derivative with respect to argument i of x. */
    int partial(NodeTable t, int i, int[] x) {
        return switch (this) {
            case LOG1P -> t.divide(t.constant(1), t.affine(1, x[0], 1));
            case EXPM1 -> t.apply(Op.EXP, x[0]);
            case SIN -> t.call(COS, x[0]);
            case COS -> t.scale(-1, t.call(SIN, x[0]));
            case LOG_GAMMA -> t.call(DIGAMMA, x[0]);
            case DIGAMMA -> t.call(TRIGAMMA, x[0]);
            case LOG_BETA -> t.call(LOG_BETA_BY_A, x[i], x[1 - i]);
            case GAMMA_ODDS -> t.call(i == 0 ? GAMMA_ODDS_BY_SHAPE : GAMMA_ODDS_BY_LOG, x[0], x[1]);
            case BETA_ODDS ->
                t.call(
                        List.of(BETA_ODDS_BY_A, BETA_ODDS_BY_B, BETA_ODDS_BY_LOGIT)
                                .get(i),
                        x[0],
                        x[1],
                        x[2]);
            case NORMAL_QUANTILE -> t.call(NORMAL_QUANTILE_SLOPE, x[0]);
            default -> throw new Calculus.NoDerivativeException(name());
        };
    }

    Kernel kernel(int lanes) {
        return (v, x, w, terms) -> {
            for (int i = 0; i < x.length; i += 4) {
                for (int lane = 0; lane < lanes; lane++) {
                    v[x[i] + lane] = at(v[x[i + 1] + lane], v[x[i + 2] + lane], v[x[i + 3] + lane]);
                }
            }
        };
    }
}
