package dev.shoal.assessments.surveyindex;

import java.util.Locale;

/** The three levels at which the survey takes samples. */
enum Level {
    TRANSECT,
    STATION,
    AGE;

    String label() {
        return name().toLowerCase(Locale.ROOT);
    }
}
