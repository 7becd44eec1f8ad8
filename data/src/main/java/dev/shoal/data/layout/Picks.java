package dev.shoal.data.layout;

import dev.shoal.data.cell.Cell;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * What the user says of a file where no rule can tell how to read it.
 *
 * @param columns the columns of a wide table, with their companions, or the series of a long one. For a table with a
 *     single column of values, one name says which column holds them
 * @param where for a column of the file, the values whose rows are kept
 * @param rename for a header of the file, the column of the table that it stands for
 */
public record Picks(List<String> columns, Map<String, List<String>> where, Map<String, String> rename) {
    public static final Picks NONE = new Picks(List.of(), Map.of(), Map.of());

    private static final int EXAMPLES = 8;
    private static final Pattern IN_A_MESSAGE = Pattern.compile("the pick \"(columns|where|rename) ([^\"]*)\"");

    public Picks {
        columns = columns.stream().map(name -> Cell.of(name).text()).toList();
        where = Collections.unmodifiableMap(new LinkedHashMap<>(where));
        rename = Collections.unmodifiableMap(new LinkedHashMap<>(rename));
    }

    /**
     * A message with each pick that it proposes in a door's own words.
     *
     * @param words is given the pick's name, and its argument as TABLE:HEADER=VALUES, or TABLE:NAMES for columns
     */
    public static String reword(String message, BinaryOperator<String> words) {
        return IN_A_MESSAGE
                .matcher(message)
                .replaceAll(pick -> Matcher.quoteReplacement(words.apply(pick.group(1), pick.group(2))));
    }

    public static String howToPickColumns(String table) {
        return "the pick \"columns " + table + ":a,b\"";
    }

    public static String howToKeep(String table, String header, Collection<String> values) {
        String listed = values.stream().limit(EXAMPLES).collect(Collectors.joining(","));
        return how("where", table, header, values.size() > EXAMPLES ? listed + ",..." : listed);
    }

    public static String howToRename(String table, String header, String column) {
        return how("rename", table, header, column);
    }

    private static String how(String pick, String table, String header, String value) {
        return "the pick \"" + pick + " " + table + ":" + header + "=" + value + "\"";
    }

    public boolean picksColumn(String header) {
        return columns.stream().anyMatch(header::equalsIgnoreCase);
    }
}
