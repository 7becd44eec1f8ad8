package dev.shoal.jobs;

import dev.shoal.jobs.json.Labels;

/** What a job does. */
public enum JobKind {
    FIT,
    MODE,
    EVAL,
    COMPARE,
    RETRO,
    PROFILE,
    REPRODUCE,
    PROJECT,
    TUNE,
    SURVEY_BIAS,
    SURVEY_INDEX;

    /** The name of the kind and of its command. For a calculation it is also the model's id. */
    public String label() {
        return Labels.of(this);
    }

    public boolean isCalculation() {
        return this == SURVEY_BIAS || this == SURVEY_INDEX;
    }

    public static JobKind named(String label) {
        return Labels.find(JobKind.class, label, "kind of job");
    }
}
