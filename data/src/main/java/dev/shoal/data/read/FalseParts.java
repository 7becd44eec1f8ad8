package dev.shoal.data.read;

import dev.shoal.data.Column;
import dev.shoal.data.InputException;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Findings;
import dev.shoal.data.layout.Picks;
import dev.shoal.data.layout.Terms;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Refuses the rows that stand among the parts of a year's catch and are none: totals, and other measures. */
final class FalseParts {
    private static final Pattern WHOLE =
            Pattern.compile("combined|overall|both|annual|yearly|(whole|full)?year|catch(es)?");
    private static final Pattern NO_CATCH =
            Pattern.compile("[cl]pue|index|biomass|abundance|effort|quota|tac|mean|average");

    /** How far rounding may move a total from the sum of its parts, as a share of both together. */
    private static final double ROUNDING = 0.005;

    private final TableSchema schema;
    private final List<Breakdown> doubted;
    private final List<Breakdown> breakdowns;
    private final Collection<List<CatchPart>> years;
    private final Findings findings;

    FalseParts(TableSchema schema, List<Breakdown> breakdowns, Collection<List<CatchPart>> years, Findings findings) {
        this.schema = schema;
        this.breakdowns = breakdowns;
        this.doubted = breakdowns.stream()
                .filter(each -> !each.named() && !each.inYear())
                .toList();
        this.years = years;
        this.findings = findings;
    }

    void refuse() {
        years.forEach(this::refuseNamedTotals);
        for (Breakdown breakdown : doubted) {
            refuseOtherMeasures(breakdown);
            refuseUnnamedTotals(breakdown);
        }
    }

    /** "All" is a total only of the rows that agree with it otherwise, so one fleet may be yearly and one quarterly. */
    private void refuseNamedTotals(List<CatchPart> year) {
        Map<List<Breakdown>, Map<List<String>, Long>> counts = new HashMap<>();
        for (CatchPart part : year) {
            List<Breakdown> whole = doubted.stream()
                    .filter(each -> mayBeWhole(each.cell(part.line())))
                    .toList();
            if (whole.isEmpty()) {
                continue;
            }
            List<Breakdown> rest =
                    breakdowns.stream().filter(each -> !whole.contains(each)).toList();
            Map<List<String>, Long> agreeing = counts.computeIfAbsent(
                    rest,
                    kept -> year.stream()
                            .collect(Collectors.groupingBy(
                                    each -> Breakdown.keys(kept, each.line()), Collectors.counting())));
            if (agreeing.getOrDefault(Breakdown.keys(rest, part.line()), 0L) > 1) {
                Cell label = whole.get(0).cell(part.line());
                throw stop(
                        part,
                        whole.get(0),
                        label.isMissing()
                                ? "The label is blank, so the row may be the total of others of its year"
                                : Names.quote(label.text()) + " looks like the total of other rows of its year",
                        FalseParts::mayBeWhole);
            }
        }
    }

    private static boolean mayBeWhole(Cell label) {
        return label.isMissing()
                || WHOLE.matcher(Names.key(label.text())).matches()
                || (Terms.isTotal(label.text()) && !Names.key(label.text()).contains("other"));
    }

    private void refuseOtherMeasures(Breakdown breakdown) {
        Predicate<Cell> other = label -> Names.words(label.text()).stream().anyMatch(NO_CATCH.asMatchPredicate());
        for (CatchPart part : all()) {
            Cell label = breakdown.cell(part.line());
            if (other.test(label)) {
                throw stop(
                        part, breakdown, Names.quote(label.text()) + " does not look like a part of the catch", other);
            }
        }
    }

    /** A label that has half of the catch whenever it stands beside two or more others, whatever it is called. */
    private void refuseUnnamedTotals(Breakdown breakdown) {
        Map<String, Integer> beside = new HashMap<>();
        Map<String, Integer> half = new HashMap<>();
        for (List<CatchPart> year : years) {
            Map<String, Double> amounts = new HashMap<>();
            year.forEach(part -> amounts.merge(breakdown.key(part.line()), amount(part), Double::sum));
            double all = amounts.values().stream().mapToDouble(x -> x).sum();
            if (amounts.size() > 2 && all > 0) {
                amounts.forEach((label, amount) -> {
                    beside.merge(label, 1, Integer::sum);
                    half.merge(label, Math.abs(all - 2 * amount) <= ROUNDING * all ? 1 : 0, Integer::sum);
                });
            }
        }
        for (CatchPart part : all()) {
            String label = breakdown.key(part.line());
            int times = half.getOrDefault(label, 0);
            if (times > 1 && times == beside.getOrDefault(label, 0)) {
                throw stop(
                        part,
                        breakdown,
                        Names.quote(breakdown.cell(part.line()).text()) + " is the total of the others in every year",
                        cell -> cell.labelKey().equals(label));
            }
        }
    }

    private double amount(CatchPart part) {
        return schema.additiveColumns().stream()
                .map(Column::name)
                .filter(part.row()::has)
                .mapToDouble(part.row()::number)
                .sum();
    }

    private InputException stop(CatchPart part, Breakdown breakdown, String cause, Predicate<Cell> suspect) {
        List<CatchPart> sound = all().stream()
                .filter(each -> !suspect.test(breakdown.cell(each.line())))
                .toList();
        return findings.stop(
                part.line().number(),
                breakdown.header(),
                cause + ", and so the rows are not added up. Name those to add with "
                        + Picks.howToKeep(schema.name(), breakdown.header(), RowSums.labels(breakdown, sound)) + ".");
    }

    private List<CatchPart> all() {
        return years.stream().flatMap(List::stream).toList();
    }
}
