package dev.shoal.data.layout;

import dev.shoal.data.Names;
import java.util.regex.Pattern;

/** The words that assessors use in headers and labels, where these are not a table's own names. */
public final class Terms {
    public static final String FLEET = "fleet";
    static final String METRIC = "metric";
    public static final String UNITS = "units";

    private static final Pattern CATCH =
            Pattern.compile("(total)?(catch(es)?|landings?|harvest|yield)(k?t|mt|kg|tons|tonnes)?");
    private static final Pattern ABUNDANCE = Pattern.compile(".*([cl]pue|index|indice|survey).*");
    private static final Pattern TOTAL = Pattern.compile("(?i).*total.*|(.*[^\\p{L}])?(tot|sum|all)([^\\p{L}].*)?");
    private static final Pattern TIMING =
            Pattern.compile("(quarter|qtr|month|season|seas|semester|trimester|half|halfyear|period|week)(no|name)?");
    private static final Pattern GROUPING = Pattern.compile("(ices|fao|fishing)?(sub)?"
            + "(fleet|gear|metier|fishery|sector|vessel|area|region|zone|division|port|country|sex)"
            + "(code|id|no|name|type|group)?");

    private Terms() {}

    static boolean isCatch(String text) {
        return CATCH.matcher(Names.key(text)).matches();
    }

    static boolean isAbundance(String text) {
        return ABUNDANCE.matcher(Names.key(text)).matches();
    }

    public static boolean isTotal(String text) {
        return TOTAL.matcher(text).matches();
    }

    /** Whether a header stands over parts of a year. */
    public static boolean isTiming(String header) {
        return TIMING.matcher(Names.key(header)).matches();
    }

    /** Whether a header stands over labels, even if these are numbers, as quarters and codes of areas are. */
    public static boolean isLabel(String header) {
        return isTiming(header) || GROUPING.matcher(Names.key(header)).matches();
    }
}
