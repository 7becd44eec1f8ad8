package dev.shoal.assessments.surveyindex;

import dev.shoal.data.Row;
import java.util.List;

/** The checked records of one survey. A stratum or a station is referred to by its place in its list. */
record Survey(
        List<String> strata,
        List<Transect> transects,
        List<Station> stations,
        List<Measured> lengths,
        List<Fish> fish) {

    /** The echo, in m^2, is that of the strip of sea that the transect stands for (equation 1). */
    record Transect(String name, int stratum, double echo) {}

    record Station(String name, int stratum) {}

    /** The density is in fish of that length per nautical mile towed (equation 5). */
    record Measured(int station, int length, double density) {}

    /** One aged fish, with the row that it came from. */
    record Fish(int station, int length, Reading reading, double weight, Row row) {}

    /** What was read from a fish's otolith and gonads. */
    record Reading(String stock, int age, String maturity, String sex) {}

    int stratumOf(int station) {
        return stations.get(station).stratum();
    }
}
