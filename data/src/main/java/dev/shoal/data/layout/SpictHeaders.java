package dev.shoal.data.layout;

import dev.shoal.data.Column;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** SPiCT's names: timeC and obsC for the catches, timeI and obsI for an index. One file may hold them all. */
public final class SpictHeaders {
    private static final Pattern NAME = Pattern.compile("(time|obs|stdevfac|dt)([cie])(\\d*)");
    private static final Pattern TIME = Pattern.compile("time[ci]\\d*");

    private SpictHeaders() {}

    static boolean isTime(String header) {
        return TIME.matcher(Names.key(header)).matches();
    }

    /** Each index has times of its own: those of obsI2 are under timeI2. */
    static boolean isTimeOf(String header, String series) {
        return isTime(header) && Names.key(header).replace("time", "obs").equals(Names.key(series));
    }

    /** Gives this table's columns their names, and drops those of the other tables. */
    public static Block translate(Block given, TableSchema schema, Picks picks) {
        if (!schema.isOfCatchOrIndex()) {
            return given;
        }
        String own = schema.role() == TableSchema.Role.CATCH ? "c" : "i";
        List<Integer> times =
                given.positions(header -> isTime(header) && Names.key(header).startsWith("time" + own));
        Block block = given;
        for (int position : given.positions(header -> !picks.picksColumn(header))) {
            Matcher name = NAME.matcher(Names.key(given.name(position)));
            if (!name.matches()) {
                continue;
            }
            Optional<Column> column = Optional.empty();
            if (times.equals(List.of(position))) {
                column = schema.yearColumn();
            } else if (name.group().equals("obsc")) {
                column = schema.soleCatchColumn();
            }
            if (column.isPresent() && given.find(schema, column.get()).isEmpty()) {
                block = block.renamed(position, column.get().name());
            } else if (!name.group(2).equals(own) || !name.group(1).matches("obs|time")) {
                block = block.dropped(position);
            }
        }
        return block;
    }
}
