package dev.shoal.assessments;

import dev.shoal.assessments.anchovy.Anchovy;
import dev.shoal.assessments.aspm.Aspm;
import dev.shoal.assessments.herring.annual.RoundHerring;
import dev.shoal.assessments.herring.subcohort.RoundHerringSubcohort;
import dev.shoal.assessments.surplus.SurplusProduction;
import dev.shoal.assessments.surveybias.SurveyBias;
import dev.shoal.assessments.surveycalibration.SurveyCalibration;
import dev.shoal.assessments.surveyindex.SurveyIndex;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.model.Analysis;
import dev.shoal.model.operating.Projectable;
import java.util.List;

/** The built-in models and calculations. */
public final class Models {
    private static final List<Analysis> ALL = List.of(
            new Anchovy(),
            new Aspm(),
            new SurplusProduction(),
            new RoundHerring(),
            new RoundHerringSubcohort(),
            new SurveyCalibration(),
            new SurveyBias(),
            new SurveyIndex());

    private Models() {}

    public static List<Analysis> all() {
        return ALL;
    }

    /** The analysis with that id, or else an {@link InputException}. */
    public static Analysis named(String id) {
        return Names.choose(id, ALL, each -> each.declaration().id(), "There is no model");
    }

    /** The ids of the models that can be projected. */
    public static List<String> projectable() {
        return ALL.stream()
                .filter(Projectable.class::isInstance)
                .map(each -> each.declaration().id())
                .toList();
    }

    /** The model with that id if it can be projected, or else an {@link InputException}. */
    public static Projectable projectable(String id) {
        for (Analysis each : ALL) {
            if (each instanceof Projectable model && model.declaration().id().equals(id)) {
                return model;
            }
        }
        throw new InputException(id + " has no operating model, so its fit cannot be projected. These have: "
                + String.join(", ", projectable()) + ".");
    }
}
