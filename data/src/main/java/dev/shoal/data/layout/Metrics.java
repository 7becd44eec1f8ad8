package dev.shoal.data.layout;

import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Findings;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Takes a table's own rows from one long table of everything, by a column that says what each row measures. */
public final class Metrics {
    private enum Measure {
        CATCH,
        INDEX,
        /** No index, but only the user knows whether they are part of the catch. */
        DISCARDS,
        EFFORT,
        /** The errors of some other rows. */
        ERRORS,
        NEITHER,
        UNKNOWN
    }

    private static final List<String> HEADERS =
            List.of(Terms.METRIC, "type", "datatype", "variable", "measure", "quantity", "indicator");
    private static final Set<String> VALUES = Set.of("value", "values", "obs", "observation", "estimate");

    private static final Pattern RATE = Pattern.compile("(catch|landings)(rate|per).*");
    private static final Pattern CATCH =
            Pattern.compile("(total)?(catch(es)?|landings?|landed|removals?|harvest|yield|obsc)(t|mt|tonnes)?");
    private static final Pattern INDEX = Pattern.compile("(relative)?(abundance|biomass)|acoustic|obsi\\d*");
    private static final Pattern NEITHER =
            Pattern.compile("(length|size|age|weight|price|temperature|quota|tac|comp|composition)s?");

    private final TableSchema schema;
    private final Findings findings;
    private final Measure own;
    private final Map<String, Measure> measures = new HashMap<>();

    public Metrics(TableSchema schema, Findings findings) {
        this.schema = schema;
        this.findings = findings;
        own = schema.role() == TableSchema.Role.CATCH ? Measure.CATCH : Measure.INDEX;
    }

    static boolean heads(String header) {
        return HEADERS.contains(Names.key(header));
    }

    public Block select(Block block) {
        if (schema.role() == TableSchema.Role.OTHER || (own == Measure.CATCH && isOneCatchAYear(block))) {
            return block;
        }
        List<Integer> columns = block.allPositions().stream()
                .filter(position -> heads(block.name(position)))
                .sorted(Comparator.comparing(position -> HEADERS.indexOf(Names.key(block.name(position)))))
                .toList();
        for (int position : columns) {
            if (!block.isFilter(position) && isMixed(block, position)) {
                return withValues(split(block, position));
            }
        }
        return columns.stream().anyMatch(block::isFilter) ? withValues(block) : block;
    }

    /** There a column "type" is a remark on how each year's catch was found. */
    private boolean isOneCatchAYear(Block block) {
        return valueColumn(block).isEmpty() && !block.repeatsYears(schema);
    }

    /** Indices may have types of their own, such as "survey" and "commercial", and all of those are fitted. */
    private boolean isMixed(Block block, int position) {
        List<String> labels = block.labels(position);
        Set<Measure> telling = own == Measure.CATCH
                ? Set.of(Measure.CATCH, Measure.INDEX, Measure.EFFORT)
                : Set.of(Measure.CATCH, Measure.DISCARDS, Measure.EFFORT);
        if (labels.stream().map(this::measure).anyMatch(telling::contains)) {
            return true;
        }
        boolean namesSeries = schema.seriesLayout()
                .flatMap(wide -> block.find(schema, wide.label()))
                .isPresent();
        boolean ofMeasures = !namesSeries && !Names.key(block.name(position)).endsWith("type");
        return own == Measure.INDEX
                && labels.size() > 1
                && (ofMeasures || labels.stream().anyMatch("index"::equalsIgnoreCase));
    }

    private Block split(Block block, int position) {
        block.refuseUnusable(position, findings);
        findings.throwIfAny();
        List<String> all = block.labels(position);
        List<String> kept = having(all, measure -> measure == own);
        List<String> unclear = having(
                all,
                each -> each == Measure.UNKNOWN || each == (own == Measure.CATCH ? Measure.DISCARDS : Measure.ERRORS));
        String header = block.written(position);
        if (kept.isEmpty() || !unclear.isEmpty()) {
            List<String> example = kept.isEmpty() ? (unclear.isEmpty() ? all : unclear).subList(0, 1) : kept;
            String cause = unclear.isEmpty()
                    ? "No row seems to belong to this table: " + Names.quote(header) + " has only " + Names.list(all)
                    : "It is not clear whether the rows whose " + Names.quote(header) + " is "
                            + Names.list(unclear.stream().map(Names::quote).toList()) + " belong to this table";
            throw findings.stop(
                    0, cause + ". Name all that do with " + Picks.howToKeep(schema.name(), header, example) + ".");
        }
        List<String> others = having(all, measure -> measure != own);
        if (!others.isEmpty()) {
            findings.notice("The rows whose " + Names.quote(header) + " is " + String.join(" or ", kept)
                    + " are read, and not these: " + Names.list(others) + ".");
        }
        return block.keeping(row -> measure(row.cell(position).text()) == own).served(position);
    }

    private List<String> having(List<String> labels, Predicate<Measure> wanted) {
        return labels.stream().filter(label -> wanted.test(measure(label))).toList();
    }

    /** A column "value" may hold anything, and is the catch only once its rows are known to be catches. */
    private Block withValues(Block block) {
        return schema.soleCatchColumn()
                .filter(column -> block.find(schema, column).isEmpty())
                .flatMap(column -> valueColumn(block).map(position -> block.renamed(position, column.name())))
                .orElse(block);
    }

    private static Optional<Integer> valueColumn(Block block) {
        List<Integer> found = block.positions(header -> VALUES.contains(Names.key(header)));
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    private Measure measure(String label) {
        return measures.computeIfAbsent(label, Metrics::classify);
    }

    private static Measure classify(String label) {
        String key = Names.key(label);
        List<String> words = Names.words(label);
        if (ErrorHeader.of(label).isPresent()) {
            return Measure.ERRORS;
        }
        if (RATE.matcher(key).matches()) {
            return Measure.INDEX;
        }
        if (words.contains("effort")) {
            return Measure.EFFORT;
        }
        if (CATCH.matcher(key).matches()) {
            return Measure.CATCH;
        }
        boolean index = Terms.isAbundance(label) || INDEX.matcher(key).matches();
        if (words.stream().anyMatch(NEITHER.asMatchPredicate())) {
            return index ? Measure.UNKNOWN : Measure.NEITHER;
        }
        if (key.contains("discard") || key.contains("bycatch")) {
            return Measure.DISCARDS;
        }
        return index ? Measure.INDEX : Measure.UNKNOWN;
    }
}
