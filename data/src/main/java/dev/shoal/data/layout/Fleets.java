package dev.shoal.data.layout;

import dev.shoal.data.Column;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Field;
import dev.shoal.data.cell.Findings;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads a header that has a column for each fleet, where a table wants their total. */
final class Fleets {
    /** Headers that share a file with catches, and are no fleet's. Or they name a unit other than tonnes. */
    private static final Pattern NO_FLEET =
            Pattern.compile("(?i).*(cpue|lpue|index|indice|survey|biomass|abundance|effort|quota|record).*"
                    + "|.*(escapement|recruit|spawn|temperature|price).*|returns?|ssb|sst"
                    + "|(.*[^\\p{L}])?(cv|se|sd|tac|value|n|id|kg|kt|lbs?|000s?|thousands?|numbers?)([^\\p{L}].*)?");

    private static final Pattern PLAIN = Pattern.compile("\\d++([.,]\\d*+)?([eE][+-]?\\d{1,3})?");

    private final TableSchema schema;
    private final Column column;
    private final Block block;
    private final Header header;
    private final Findings findings;

    Fleets(TableSchema schema, Column column, Block block, Header header, Findings findings) {
        this.schema = schema;
        this.column = column;
        this.block = block;
        this.header = header;
        this.findings = findings;
    }

    /** Empty if the file has the total itself, if one column is picked for it, or if it has no numbers to add. */
    Optional<Field> total(List<String> picked) {
        if (picked.size() == 1 || (picked.isEmpty() && header.has(column))) {
            return Optional.empty();
        }
        header.release(column);
        List<Integer> positions = picked.isEmpty() ? find() : header.pick(picked);
        if (positions.isEmpty()) {
            return Optional.empty();
        }
        positions.forEach(header::take);
        List<Field.InFile> parts = positions.stream().map(header::inFile).toList();
        return Optional.of(parts.size() == 1 ? parts.get(0) : new Field.Sum(parts));
    }

    /** Every column of numbers, unless any of them may be something else. */
    private List<Integer> find() {
        List<Integer> positions = header.measures();
        List<String> titles = positions.stream().map(header::title).toList();
        if (titles.size() == 1 && !NO_FLEET.matcher(titles.get(0)).matches()) {
            findings.notice(Names.quote(titles.get(0)) + " is read as " + Names.quote(column.name()) + ".");
            return positions;
        }
        if (titles.size() <= 1) {
            return List.of();
        }
        Optional<String> doubtful = titles.stream()
                .filter(NO_FLEET.asMatchPredicate().or(Terms::isTotal))
                .findFirst()
                .or(() -> besideLongCatches(titles))
                .or(() -> positions.stream()
                        .filter(position -> isHalfOfAll(position, positions))
                        .findFirst()
                        .map(header::title));
        if (doubtful.isPresent()) {
            throw findings.stop(
                    block.header().number(),
                    "There is no column " + Names.quote(column.name()) + ", and " + Names.quote(doubtful.get())
                            + " does not look like one fleet among " + Names.list(titles) + ". Rename the column that"
                            + " holds the total, or name those to add up with " + Picks.howToPickColumns(schema.name())
                            + ".");
        }
        findings.notice("These columns are added up as " + Names.quote(column.name()) + ", with a blank as 0: "
                + Names.list(titles) + ".");
        return positions;
    }

    /** A long table with a column of landings has its fleets in rows, so its other numbers may be trips. */
    private Optional<String> besideLongCatches(List<String> titles) {
        return titles.stream().anyMatch(Terms::isCatch) && block.repeatsYears(schema)
                ? titles.stream()
                        .filter(title ->
                                !Terms.isCatch(title) && !Names.key(title).startsWith("discard"))
                        .findFirst()
                : Optional.empty();
    }

    /** Whether a column is the total of the others in every row, but for rounding. */
    private boolean isHalfOfAll(int position, List<Integer> positions) {
        return block.rows().stream().allMatch(row -> {
            double all = positions.stream()
                    .mapToDouble(each -> roughly(row.cell(each)))
                    .sum();
            return Math.abs(all - 2 * roughly(row.cell(position))) <= 0.01 * all;
        });
    }

    /** The file's decimal mark is not known yet, so a comma counts as one. */
    private static double roughly(Cell cell) {
        return PLAIN.matcher(cell.text()).matches()
                ? Double.parseDouble(cell.text().replace(',', '.'))
                : cell.isMissing() ? 0 : Double.NaN;
    }
}
