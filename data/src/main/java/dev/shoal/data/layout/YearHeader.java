package dev.shoal.data.layout;

import dev.shoal.data.Column;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Years;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/** Finds the years under a header such as "Fishing year" or "season", where no header is the table's own name. */
public final class YearHeader {
    private static final List<String> YEAR = List.of("year", "years", "yr");
    private static final List<String> SEASON = List.of("season", "seasons");

    private YearHeader() {}

    static boolean mayBe(String header) {
        return has(header, YEAR) || has(header, SEASON);
    }

    public static Block find(Block block, TableSchema schema, Findings findings) {
        Optional<Column> year =
                schema.yearColumn().filter(column -> block.find(schema, column).isEmpty());
        if (year.isEmpty()) {
            return block;
        }
        List<Integer> found = candidates(block, YEAR);
        if (found.isEmpty()) {
            found = candidates(block, SEASON);
        }
        if (found.isEmpty()) {
            return block;
        }
        String name = year.get().name();
        String first = block.written(found.get(0));
        if (found.size() > 1) {
            throw findings.stop(
                    block.header().number(),
                    "Each of " + Names.list(found.stream().map(block::written).toList())
                            + " could be the year. Say which with " + Picks.howToRename(schema.name(), first, name)
                            + ".");
        }
        return block.readAs(found.get(0), year.get(), findings);
    }

    /** The cells must bear the header out, which those under "Catch (t per year)" do not. */
    private static List<Integer> candidates(Block block, List<String> words) {
        return block.positions(header -> has(header, words)).stream()
                .filter(position -> block.mostly(position, Years::looksLikeOne))
                .toList();
    }

    /** A year class is a cohort, and "Year 1985" heads a column of a wide table. */
    private static boolean has(String header, List<String> wanted) {
        List<String> words = Names.words(header);
        return !Collections.disjoint(words, wanted)
                && words.stream()
                        .noneMatch(word -> word.equals("class") || word.equals("per") || word.matches("\\d{4}"));
    }
}
