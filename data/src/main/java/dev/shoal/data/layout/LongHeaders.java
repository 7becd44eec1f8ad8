package dev.shoal.data.layout;

import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.CellReader;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.cell.Years;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds the labels of a long table's series, and its values, under other headers than the table's own. */
public final class LongHeaders {
    private static final List<String> LABELS =
            List.of("name", "seriesname", "indexname", "surveyname", "fleetname", Terms.FLEET);

    private final TableSchema schema;
    private final Picks picks;
    private final Findings findings;

    public LongHeaders(TableSchema schema, Picks picks, Findings findings) {
        this.schema = schema;
        this.picks = picks;
        this.findings = findings;
    }

    public Block find(Block block) {
        return schema.seriesLayout().map(wide -> ofSeries(block, wide)).orElseGet(() -> ofCatches(block));
    }

    /** For the tables that do not add up a column for each fleet, which find their column as they do that. */
    private Block ofCatches(Block block) {
        List<Integer> found = block.positions(header -> Names.key(header).matches("(catch|landings)(t|tonnes)?"));
        return schema.soleCatchColumn()
                .filter(column -> found.size() == 1
                        && picks.columns().isEmpty()
                        && schema.summedColumn().isEmpty()
                        && block.find(schema, column).isEmpty())
                .map(column -> block.readAs(found.get(0), column, findings))
                .orElse(block);
    }

    private Block ofSeries(Block block, TableSchema.Wide wide) {
        Optional<Integer> own = block.find(schema, wide.label());
        Optional<Integer> label = own.or(() -> label(block));
        if (label.isEmpty()) {
            return block;
        }
        boolean yearsAcross =
                schema.yearColumn().flatMap(year -> block.find(schema, year)).isEmpty();
        Block found = block;
        if (!yearsAcross && block.find(schema, wide.value()).isEmpty()) {
            Optional<Integer> values = values(block);
            // Beside a lone fleet, a header such as "cpue" is the name of the series.
            if (values.isEmpty()
                    || (own.isEmpty()
                            && block.labels(label.get()).size() == 1
                            && namesASeries(block.name(values.get())))) {
                return block;
            }
            found = block.readAs(values.get(), wide.value(), findings);
        }
        return own.isPresent() ? found : found.readAs(label.get(), wide.label(), findings);
    }

    private static boolean namesASeries(String header) {
        return ErrorHeader.of(header).filter(error -> error.subject().isEmpty()).isEmpty();
    }

    /** Of several, the one that tells most rows apart. The metric serves where it has chosen the rows. */
    private Optional<Integer> label(Block block) {
        return block.allPositions().stream()
                .filter(position -> LABELS.contains(Names.key(block.name(position)))
                        || (Metrics.heads(block.name(position))
                                && block.isServed(position)
                                && block.labels(position).size() > 1))
                .filter(position -> !picks.picksColumn(block.name(position)) && labelsSeries(block, position))
                .max(Comparator.comparing(
                                (Integer position) -> block.labels(position).size())
                        .thenComparing(position -> !Metrics.heads(block.name(position)))
                        .thenComparing(position -> -LABELS.indexOf(Names.key(block.name(position)))));
    }

    /** Not the name of each year's cruise, nor a remark that is the same wherever it is filled in. */
    private boolean labelsSeries(Block block, int position) {
        List<String> labels = block.labels(position).stream()
                .filter(label -> !label.isEmpty())
                .toList();
        if (labels.size() <= 1) {
            return block.column(position).allMatch(CellReader::isLabel);
        }
        return 2 * labels.size() <= block.rows().size()
                || block.repeatsYears(schema)
                || block.header().cells().stream().anyMatch(Years::looksLikeOne);
    }

    /** The only column of numbers that is not known to be something else. */
    private Optional<Integer> values(Block block) {
        boolean ofErrors = schema.target().isPresent();
        List<Integer> found = block
                .positions(header -> schema.columnFor(header).isEmpty()
                        && !Terms.isLabel(header)
                        && !Terms.isCatch(header)
                        && !Names.same(header, "effort")
                        && ErrorHeader.of(header)
                                .map(error -> ofErrors && error.scale() != ErrorHeader.Scale.NATURAL)
                                .orElse(!ofErrors))
                .stream()
                .filter(position -> block.mostly(position, Cell::mayBeNumber))
                .toList();
        return found.size() == 1 && !picks.picksColumn(block.name(found.get(0)))
                ? Optional.of(found.get(0))
                : Optional.empty();
    }
}
