package dev.shoal.report.kind;

import dev.shoal.jobs.result.Figures;
import dev.shoal.jobs.result.Result;
import dev.shoal.report.document.Block.Table;
import dev.shoal.report.document.Columns;
import dev.shoal.report.document.Phrases;
import dev.shoal.report.document.Verdict;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The results of a comparison, and what is said of them whether they are modes or posteriors. */
record Scenarios<R extends Result>(List<R> results, Function<R, @Nullable String> naming) {
    /** Of one table in a report, so that it fits a printed page. */
    private static final int MOST_COLUMNS = 5;

    String name(R result) {
        return String.valueOf(naming.apply(result));
    }

    /** The name, with a mark if the result cannot be trusted. */
    String label(R result) {
        return name(result) + Phrases.mark(result);
    }

    Verdict verdict(String what, Result comparison) {
        List<String> failed = results.stream()
                .filter(each -> !each.converged())
                .map(this::name)
                .toList();
        List<String> joint =
                results.stream().filter(Result::jointMode).map(this::name).toList();
        String all = Figures.count(results.size(), "scenario");
        String line = what + " of " + all + (failed.isEmpty() && joint.isEmpty() ? ", all converged." : ".")
                + those(Verdict.NOT_CONVERGED, failed) + those(Verdict.NO_ESTIMATE, joint);
        String headline = "Every scenario has converged";
        String evidence = "Where the " + all + " differ, the result rests on an assumption.";
        if (!failed.isEmpty()) {
            headline = "Not converged: " + failed.size() + " of " + all;
            evidence = "Do not use those marked “not converged” for advice.";
        } else if (!joint.isEmpty()) {
            headline = Verdict.JOINT_MODE + " in " + joint.size() + " of " + all;
            evidence = "Do not use those marked “no estimate” for advice.";
        }
        return Verdict.of(Phrases.isTrusted(comparison), line, headline, evidence, comparison.warnings());
    }

    private static String those(String fault, List<String> names) {
        return names.isEmpty() ? "" : " " + fault + ": " + String.join(", ", names) + ".";
    }

    /** The items of all the results, each once. One that only a later result has goes after its neighbour there. */
    <T> List<T> merged(Function<R, Collection<T>> items) {
        List<T> merged = new ArrayList<>();
        for (R result : results) {
            int next = 0;
            for (T item : items.apply(result)) {
                if (!merged.contains(item)) {
                    merged.add(next, item);
                }
                next = merged.indexOf(item) + 1;
            }
        }
        return merged;
    }

    List<String> row(String name, Function<R, String> cell) {
        return Table.row(name, results.stream().map(cell));
    }

    /** A column for each scenario, as the papers' tables have. */
    Table table(Function<R, String> heading, List<List<String>> rows) {
        return Table.of("Main quantities", "c" + "r".repeat(results.size()), row("", heading), rows)
                .inText(Table.InText.SPLIT);
    }

    static List<Table> inParts(Table table) {
        return table.split(part -> part.header().size() <= MOST_COLUMNS);
    }

    Table differences(Function<R, Map<String, String>> options, Function<R, Map<String, String>> priors) {
        R base = results.get(0);
        Function<R, String> changes = each -> Stream.of(options, priors)
                .flatMap(settings -> changes(settings.apply(base), settings.apply(each)))
                .collect(Collectors.joining("; "));
        return new Columns<>(results.subList(1, results.size()))
                .words("scenario", this::label)
                .words("settings", changes.andThen(text -> text.isEmpty() ? "none" : text))
                .titled("Settings that differ from those of " + label(base));
    }

    private static Stream<String> changes(Map<String, String> base, Map<String, String> own) {
        Map<String, String> changed = new LinkedHashMap<>(own);
        changed.entrySet().removeAll(base.entrySet());
        base.keySet().stream().filter(name -> !own.containsKey(name)).forEach(name -> changed.put(name, "none"));
        return VariableTables.grouped(changed).stream().map(row -> String.join(" = ", row));
    }
}
