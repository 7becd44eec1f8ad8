package dev.shoal.assessments;

import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.data.Tables;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import dev.shoal.model.Analysis;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Calculation;
import dev.shoal.model.CalculationResult;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** The bundled tables of an analysis, for a test to change and then run as a user's own. */
public final class Inputs {
    private final Analysis analysis;
    private final Map<String, String> tables;
    private final List<String> notices = new ArrayList<>();

    public Inputs(Analysis analysis) {
        this.analysis = analysis;
        tables = new BundledStock(analysis).tables();
    }

    public Inputs with(String table, String csv) {
        tables.put(table, csv);
        return this;
    }

    public Inputs without(String table) {
        tables.remove(table);
        return this;
    }

    /** Replaces every match, of which there must be one. In the pattern, ^ and $ are the ends of a line. */
    public Inputs edit(String table, String pattern, String replacement) {
        String csv = tables.get(table);
        String edited = Pattern.compile(pattern, Pattern.MULTILINE).matcher(csv).replaceAll(replacement);
        assertThat(edited).as("%s after %s", table, pattern).isNotEqualTo(csv);
        return with(table, edited);
    }

    public Tables tables() {
        Map<String, TableSource> sources = new LinkedHashMap<>();
        tables.forEach((name, csv) -> sources.put(name, TableSource.text(name + ".csv", csv)));
        return TablesReader.read(analysis.declaration().tables(), sources, notice -> {});
    }

    public Problem problem(Settings given) {
        return Problem.of((Model) analysis, tables(), Settings.NONE, given, notices::add);
    }

    public Calculation.Prepared prepare(Settings given) {
        return ((Calculation) analysis).prepare(tables(), Settings.NONE, given, notices::add);
    }

    public CalculationResult calculate(Settings given, long seed) {
        return prepare(given).work().run(seed, share -> {});
    }

    /** What the problems and calculations made so far have had to say, apart from the reading of the tables. */
    public List<String> notices() {
        return notices;
    }
}
