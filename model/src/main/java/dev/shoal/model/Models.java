package dev.shoal.model;

import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.model.anchovy.Anchovy;
import dev.shoal.model.aspm.Aspm;
import dev.shoal.model.herring.annual.RoundHerring;
import dev.shoal.model.herring.subcohort.RoundHerringSubcohort;
import dev.shoal.model.surplus.SurplusProduction;
import dev.shoal.model.surveybias.SurveyBias;
import dev.shoal.model.surveycalibration.SurveyCalibration;
import dev.shoal.model.surveyindex.SurveyIndex;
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
