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
        List<String> known = ALL.stream().map(each -> each.declaration().id()).toList();
        if (!known.contains(id)) {
            throw new InputException("There is no model '" + id + "'. " + Names.suggest(id, known));
        }
        return ALL.get(known.indexOf(id));
    }
}
