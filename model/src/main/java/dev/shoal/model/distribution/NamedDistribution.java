package dev.shoal.model.distribution;

import dev.shoal.autodiff.Expr;
import dev.shoal.data.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The distributions of the BUGS language, with JAGS's arguments. Each tau is a precision, 1 / variance. */
public enum NamedDistribution {
    DNORM("mu, tau"),
    DLNORM("mu, tau"),
    DT("mu, tau, df"),
    DLOGIS("mu, tau"),
    DDEXP("mu, tau"),
    DUNIF("lower, upper"),
    DGAMMA("shape, rate"),
    DCHISQR("df"),
    DEXP("rate"),
    DWEIB("shape, rate"),
    DBETA("a, b"),
    DBERN("p"),
    DBIN("p, n"),
    DPOIS("lambda"),
    DNEGBIN("p, r"),
    DCAT("p[]"),
    DMULTI("p[], n"),
    DDIRCH("alpha[]"),
    DMNORM("mu[], Omega[,]"),
    DMNORM_VCOV("mu[], Sigma[,]"),
    DWISH("R[,], df");

    private static final Map<String, NamedDistribution> ALIASES =
            Map.of("dbinom", DBIN, "ddirich", DDIRCH, "dnbinom", DNEGBIN, "dchisq", DCHISQR);

    private final String arguments;

    NamedDistribution(String arguments) {
        this.arguments = arguments;
    }

    /** By its label, or by another spelling that JAGS takes. */
    public static Optional<NamedDistribution> named(String name) {
        return Arrays.stream(values())
                .filter(kind -> kind.label().equals(name))
                .findFirst()
                .or(() -> Optional.ofNullable(ALIASES.get(name)));
    }

    /** The name that users write. */
    public String label() {
        return name().toLowerCase(Locale.ROOT).replace('_', '.');
    }

    /** Such as {@code dnorm(mu, tau)}. */
    public String usage() {
        return label() + "(" + arguments + ")";
    }

    /** Whether the argument at this position, from 0, must be a whole number. */
    public boolean mustBeWhole(int position) {
        return (this == DBIN || this == DMULTI) && position == 1;
    }

    /** Throws an {@link InputException} if the arguments' number or shapes are wrong, or a constant is invalid. */
    public Distribution of(List<ExprArray> given) {
        int arity = arguments.split(", ", -1).length;
        if (given.size() != arity) {
            throw new InputException(label() + " takes " + arity + (arity == 1 ? " argument" : " arguments") + ", not "
                    + given.size() + ". Write " + usage() + ".");
        }
        return switch (this) {
            case DNORM -> Normal.withPrecision(scalar(given, 0), scalar(given, 1));
            case DLNORM -> new Lognormal(Normal.withPrecision(scalar(given, 0), scalar(given, 1)));
            case DT -> new StudentT(scalar(given, 0), scalar(given, 1), scalar(given, 2));
            case DLOGIS -> new Logistic(scalar(given, 0), scalar(given, 1));
            case DDEXP -> new Laplace(scalar(given, 0), scalar(given, 1));
            case DCHISQR -> new Gamma(scalar(given, 0).times(0.5), one(given).times(0.5));
            case DUNIF -> new Uniform(scalar(given, 0), scalar(given, 1));
            case DGAMMA -> new Gamma(scalar(given, 0), scalar(given, 1));
            case DEXP -> new Weibull(one(given), scalar(given, 0));
            case DWEIB -> new Weibull(scalar(given, 0), scalar(given, 1));
            case DBETA -> new Beta(scalar(given, 0), scalar(given, 1));
            case DBERN -> new Binomial(scalar(given, 0), one(given));
            case DBIN -> new Binomial(scalar(given, 0), scalar(given, 1));
            case DPOIS -> new Poisson(scalar(given, 0));
            case DNEGBIN -> new NegativeBinomial(scalar(given, 0), scalar(given, 1));
            case DCAT -> new Categorical(vector(given));
            case DMULTI -> new Multinomial(vector(given), scalar(given, 1));
            case DDIRCH -> new Dirichlet(vector(given));
            case DMNORM -> new MultivariateNormal(vector(given), given.get(1));
            case DMNORM_VCOV -> new MultivariateNormal(vector(given), Matrices.inverse(given.get(1)));
            case DWISH -> new Wishart(given.get(0), scalar(given, 1));
        };
    }

    /** The same distribution as {@link #of}, if it is normal on some scale. */
    public Optional<Gaussian> gaussian(List<ExprArray> given) {
        if (this != DNORM && this != DLNORM) {
            return Optional.empty();
        }
        Scale scale = this == DNORM ? Scale.NATURAL : Scale.LOG;
        return Optional.of(Gaussian.on(scale, scalar(given, 0), scalar(given, 1).dividing(1)));
    }

    /** The mean or median, for those others whose data are usually checked against it. */
    public @Nullable Expr centre(List<ExprArray> given) {
        return switch (this) {
            case DPOIS, DBERN, DT -> scalar(given, 0);
            case DBIN -> scalar(given, 0).times(scalar(given, 1));
            case DNEGBIN -> scalar(given, 0).dividing(1).minus(1).times(scalar(given, 1));
            case DGAMMA -> scalar(given, 0).over(scalar(given, 1));
            default -> null;
        };
    }

    private Expr scalar(List<ExprArray> given, int position) {
        return given.get(position).asScalar("argument " + (position + 1) + " of " + usage());
    }

    private List<Expr> vector(List<ExprArray> given) {
        return given.get(0).asVector("argument 1 of " + usage());
    }

    private Expr one(List<ExprArray> given) {
        return scalar(given, 0).graph().constant(1);
    }
}
