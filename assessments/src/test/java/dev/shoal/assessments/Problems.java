package dev.shoal.assessments;

import dev.shoal.data.Tables;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import dev.shoal.model.BundledStock;
import dev.shoal.model.Model;
import dev.shoal.model.Problem;
import dev.shoal.model.Settings;
import dev.shoal.model.Unknown;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Makes problems for tests, and reads their values by name. */
public final class Problems {
    private Problems() {}

    public static Problem bundled(Model model, String scenario, Settings given) {
        BundledStock stock = new BundledStock(model);
        return of(model, stock.sources(), stock.scenario(scenario).settings(), given);
    }

    public static Problem of(Model model, Map<String, TableSource> sources, Settings inherited, Settings given) {
        Tables tables = TablesReader.read(model.declaration().tables(), sources, notice -> {});
        return Problem.of(model, tables, inherited, given, notice -> {});
    }

    /** From pairs of a name and a value. */
    public static Settings options(String... pairs) {
        return new Settings(map(pairs), Map.of());
    }

    /** From pairs of a name and a prior. */
    public static Settings priors(String... pairs) {
        return new Settings(Map.of(), map(pairs));
    }

    private static Map<String, String> map(String... pairs) {
        Map<String, String> map = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            map.put(pairs[i], pairs[i + 1]);
        }
        return map;
    }

    public static double[] start(Problem problem) {
        return problem.estimated().stream().mapToDouble(Unknown::start).toArray();
    }

    /** Every variable at a point, with no noise. */
    public static Map<String, Double> values(Problem problem, double[] point) {
        List<String> names = problem.variables();
        double[] values = problem.tape(names).evaluate(Arrays.copyOf(point, point.length + problem.noise()));
        Map<String, Double> named = new LinkedHashMap<>();
        for (int i = 0; i < values.length; i++) {
            named.put(names.get(i), values[i]);
        }
        return named;
    }
}
