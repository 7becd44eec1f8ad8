package dev.shoal.assessments.herring.subcohort;

import static dev.shoal.data.Column.number;

import dev.shoal.assessments.herring.HerringTables;
import dev.shoal.assessments.herring.LengthOptions;
import dev.shoal.assessments.herring.subcohort.Group.Time;
import dev.shoal.data.TableSchema;
import dev.shoal.model.parts.Years;
import java.util.Locale;

/** The three sources of length frequencies: the commercial catch and the two surveys. */
enum Sample {
    COM("catch", Time.MAR),
    NOV("November survey", Time.NOV),
    MAY("May survey", Time.MAY);

    private static final LengthOptions COM_OPTIONS = COM.pooledAt(13, 21);
    private static final LengthOptions NOV_OPTIONS = NOV.pooledAt(11, 19.5);
    private static final LengthOptions MAY_OPTIONS = MAY.pooledAt(13, 18);

    /** As in a title. */
    final String source;

    final Time time;

    Sample(String source, Time time) {
        this.source = source;
        this.time = time;
    }

    private LengthOptions pooledAt(double minus, double plus) {
        return LengthOptions.of(id(), id() + "_", schema().name(), minus, plus);
    }

    LengthOptions options() {
        return switch (this) {
            case COM -> COM_OPTIONS;
            case NOV -> NOV_OPTIONS;
            case MAY -> MAY_OPTIONS;
        };
    }

    /** As in the names of options and outputs. */
    String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    TableSchema schema() {
        return this == COM
                ? HerringTables.CATCH_AT_LENGTH
                : HerringTables.lengthSchema(
                                id() + "_survey_at_length",
                                "Length frequencies of the " + source,
                                number("number", "fish, in any unit"))
                        .optional();
    }

    /** The years in which it can be taken. */
    Years years(Years all) {
        return this == NOV ? all.withoutLast() : all.withoutFirst();
    }

    /** The year in which the season of a sample started. */
    int season(int year) {
        return this == NOV ? year : year - 1;
    }
}
