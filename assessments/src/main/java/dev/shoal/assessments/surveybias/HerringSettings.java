package dev.shoal.assessments.surveybias;

import dev.shoal.assessments.herring.Declarations;
import dev.shoal.assessments.herring.annual.RoundHerring;
import dev.shoal.assessments.herring.subcohort.RoundHerringSubcohort;
import dev.shoal.assessments.surveybias.BiasSimulation.Bias;
import dev.shoal.data.Decimal;
import dev.shoal.model.CalculationResult.Transfer;
import dev.shoal.model.CalculationResult.Warning;
import dev.shoal.model.Option;
import dev.shoal.model.Parameter;
import dev.shoal.model.Settings;
import dev.shoal.model.parts.SampleSummary;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Turns the biases of the surveys nov and may into options and priors of the round herring models. */
final class HerringSettings {
    /** More than the simulation, let alone the ranges, can vouch for. */
    private static final MathContext DIGITS = new MathContext(4);

    /**
     * The wide prior of round-herring's scenario uninformative. The data fix the biases' ratio, so the default
     * floor of 0.5 on May's would drag November's far above any prior given for it.
     */
    private static final String WIDE = "uniform(-10,0.693)";

    private final Map<String, String> addedVariances = new LinkedHashMap<>();
    private final Map<String, String> fixed = new LinkedHashMap<>();
    private final Map<String, String> normal = new LinkedHashMap<>();
    private final Map<String, String> logNormal = new LinkedHashMap<>();
    private final List<String> otherSurveys = new ArrayList<>();

    HerringSettings(List<Bias> biases) {
        for (Bias bias : biases) {
            String survey = bias.survey().toLowerCase(Locale.ROOT);
            if (!survey.equals("nov") && !survey.equals("may")) {
                otherSurveys.add(bias.survey());
                continue;
            }
            boolean november = survey.equals("nov");
            Option<Double> added = november ? Declarations.ADD_VAR_NOV : Declarations.ADD_VAR_MAY;
            Parameter k = november ? RoundHerringSubcohort.K_NOV : RoundHerringSubcohort.K_MAY;
            NormalFit fit = bias.k().fit();
            addedVariances.put(added.name(), round(bias.addedVariance()));
            fixed.put(k.name(), "fixed(" + round(fit.mean()) + ")");
            normal.put(k.name(), normal(fit.mean(), fit.sd()) + "[0,]");
            if (november) {
                SampleSummary logs = bias.k().logs();
                logNormal.put(RoundHerring.LOG_K_NOV.name(), normal(logs.mean(), logs.sd()));
                logNormal.put(RoundHerring.LOG_K_MAY.name(), WIDE);
            }
        }
    }

    List<Transfer> transfers() {
        if (addedVariances.isEmpty()) {
            return List.of();
        }
        return List.of(
                new Transfer(
                        "round-herring-subcohort",
                        "Each bias is held at the mean of its fitted normal curve, as in the paper.",
                        new Settings(addedVariances, fixed)),
                new Transfer(
                        "round-herring-subcohort",
                        "Each bias is estimated, with its fitted normal curve as the prior; the flat priors on"
                                + " recruitment can pull it far below that.",
                        new Settings(addedVariances, normal)),
                new Transfer(
                        "round-herring",
                        "November's bias gets a lognormal prior and May's a wide one, since here it also holds the"
                                + " survey's coverage; the flat priors on recruitment can pull both far down.",
                        new Settings(addedVariances, logNormal)));
    }

    List<Warning> warnings() {
        if (otherSurveys.isEmpty()) {
            return List.of();
        }
        return List.of(new Warning(
                "survey_not_carried",
                "The round herring models know only the surveys nov and may, so no settings are given for "
                        + String.join(", ", otherSurveys) + ". Rename the surveys, or take k_fit_mean, k_fit_sd and"
                        + " add_var from the estimates."));
    }

    private static String normal(double mean, double sd) {
        return "normal(" + round(mean) + "," + round(sd) + ")";
    }

    private static String round(double value) {
        return Decimal.format(new BigDecimal(value).round(DIGITS).doubleValue());
    }
}
