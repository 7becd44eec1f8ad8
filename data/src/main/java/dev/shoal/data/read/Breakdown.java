package dev.shoal.data.read;

import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Line;
import dev.shoal.data.cell.Years;
import dev.shoal.data.layout.Block;
import dev.shoal.data.layout.Picks;
import dev.shoal.data.layout.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One way in which a long table breaks a year's catch into parts: by fleet, by area, by quarter.
 *
 * @param timing whether the parts are times of the year
 * @param named whether the user has named its values, and so vouches that they are parts
 * @param inYear whether the parts are the decimals of the year's own cell
 */
record Breakdown(int position, String header, boolean timing, boolean named, boolean inYear) {
    /** These tell two statements of one catch apart, not two parts of it. */
    private static final Pattern NO_PART = Pattern.compile("(note|comment|remark|source|reference|status|version"
            + "|revision|revised|date|updated|entered|by|estimate|method|basis|quality|run|model|assessment|unit)s?");

    private static final Pattern ANOTHER_STOCK = Pattern.compile("stock|species|scenario");

    /** A column with an unknown header must break up at least one year in so many. */
    private static final int RAREST = 4;

    /** Empty unless the table is of catches, and has several rows for a year. */
    static List<Breakdown> find(TableSchema schema, Block block, Picks picks, Findings findings) {
        if (schema.additiveColumns().isEmpty() || !block.repeatsYears(schema)) {
            return List.of();
        }
        int year = block.find(schema, schema.yearColumn().orElseThrow()).orElseThrow();
        List<Breakdown> found = new ArrayList<>();
        Breakdown decimals = new Breakdown(year, block.written(year), true, false, true);
        if (block.rows().stream().filter(row -> !decimals.key(row).equals("0")).count() > 1) {
            found.add(decimals);
        }
        List<Breakdown> unknown = new ArrayList<>();
        for (int position : block.allPositions()) {
            String name = block.name(position);
            if (schema.columnFor(name).isPresent()
                    || picks.picksColumn(name)
                    || block.labels(position).size() < 2) {
                continue;
            }
            Breakdown column = new Breakdown(
                    position, block.written(position), Terms.isTiming(name), block.isFilter(position), false);
            if (column.named() || Terms.isLabel(name)) {
                block.refuseUnusable(position, findings);
                found.add(column);
            } else if (Names.words(name).stream().anyMatch(ANOTHER_STOCK.asMatchPredicate())
                    && block.mostly(position, Cell::isWord)) {
                throw findings.stop(
                        0,
                        "The catches are of more than one " + Names.quote(column.header()) + ": "
                                + Names.list(block.labels(position))
                                + ". Name the one to fit, or those to add up, with "
                                + Picks.howToKeep(
                                        schema.name(),
                                        column.header(),
                                        block.labels(position).subList(0, 1))
                                + ".");
            } else if (!block.isServed(position) && mayHoldLabels(block, position)) {
                unknown.add(column);
            }
        }
        for (Breakdown column : unknown) {
            if (column.breaksUp(block, year, found)) {
                found.add(column);
            }
        }
        return found;
    }

    /** The part that a row belongs to. */
    Cell cell(Line line) {
        return inYear ? Years.timing(line.cell(position)) : line.cell(position);
    }

    String key(Line line) {
        return cell(line).labelKey();
    }

    static List<String> keys(List<Breakdown> breakdowns, Line line) {
        return breakdowns.stream().map(each -> each.key(line)).toList();
    }

    private static boolean mayHoldLabels(Block block, int position) {
        return Names.words(block.name(position)).stream().noneMatch(NO_PART.asMatchPredicate())
                && block.column(position).noneMatch(cell -> cell.isMissing() || cell.isUnusable())
                && block.mostly(position, Cell::isWord);
    }

    /** Labels come back year after year, unlike the remark or the record's number on a row that was entered twice. */
    private boolean breaksUp(Block block, int year, List<Breakdown> known) {
        Map<List<String>, Set<String>> groups = block.rows().stream()
                .collect(Collectors.groupingBy(
                        row -> {
                            List<String> group = new ArrayList<>(keys(known, row));
                            group.add(Years.key(row.cell(year)));
                            return group;
                        },
                        Collectors.mapping(this::key, Collectors.toCollection(HashSet::new))));
        long broken = groups.values().stream().filter(parts -> parts.size() > 1).count();
        return broken > 1
                && RAREST * broken >= groups.size()
                && 2 * block.labels(position).size() <= block.rows().size();
    }
}
