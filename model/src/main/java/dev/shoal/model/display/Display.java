package dev.shoal.model.display;

import dev.shoal.autodiff.Expr;
import dev.shoal.model.distribution.ScalarDistribution;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * What a model declares for the checks and the report, which know no model. Every list may be empty, and is in the
 * order to show it. For one thread at a time.
 */
public final class Display {
    private final List<Consumer<Shown>> pending = new ArrayList<>();
    private final Map<String, DataSet> dataSets = new LinkedHashMap<>();
    private final Map<String, Expr> unchecked = new LinkedHashMap<>();
    private final List<Series> series = new ArrayList<>();
    private final List<Relation> relations = new ArrayList<>();
    private final List<Indicator> indicators = new ArrayList<>();
    private final Map<String, ScalarDistribution> priors = new HashMap<>();

    /** What a model adds its declarations to. */
    public final class Shown {
        private Shown() {}

        /** For a likelihood to call. A data set may come in parts, and one without observations is passed over. */
        public void add(DataSet set) {
            if (!set.observations().isEmpty()) {
                dataSets.merge(set.name(), set, DataSet::with);
            }
        }

        /** Data of which only the log-likelihood is known. They are named as not checked, and have a profile. */
        public void unchecked(String name, Expr logLikelihood) {
            unchecked.merge(name, logLikelihood, Expr::plus);
        }

        /** A series without points is passed over. */
        public void add(Series one) {
            if (!one.points().isEmpty()) {
                series.add(one);
            }
        }

        public void add(Relation relation) {
            relations.add(relation);
        }

        public void add(Indicator indicator) {
            indicators.add(indicator);
        }

        /** The hierarchical prior of a parameter, such as "eps[1995]", given the parameters that it depends on. */
        public void prior(String parameter, ScalarDistribution distribution) {
            priors.put(parameter, distribution);
        }
    }

    /**
     * Keeps declarations until someone asks what there is to show. So they cost a fit nothing, and the nodes that they
     * add to the graph cannot change the order of any sum in it. They may take no new parameter, output or noise.
     */
    public void declare(Consumer<Shown> declarations) {
        pending.add(declarations);
    }

    public List<DataSet> dataSets() {
        return List.copyOf(declared().dataSets.values());
    }

    /** The log-likelihoods of the data that are in no data set, by name. */
    public Map<String, Expr> unchecked() {
        return Collections.unmodifiableMap(declared().unchecked);
    }

    public List<Series> series() {
        return List.copyOf(declared().series);
    }

    /** The first series with a role. */
    public Optional<Series> series(Series.Role role) {
        return declared().series.stream().filter(one -> one.role() == role).findFirst();
    }

    public List<Relation> relations() {
        return List.copyOf(declared().relations);
    }

    public List<Indicator> indicators() {
        return List.copyOf(declared().indicators);
    }

    /** The hierarchical prior of a parameter, if the model has declared it. */
    public Optional<ScalarDistribution> prior(String parameter) {
        return Optional.ofNullable(declared().priors.get(parameter));
    }

    private Display declared() {
        List<Consumer<Shown>> due = List.copyOf(pending);
        pending.clear();
        due.forEach(declarations -> declarations.accept(new Shown()));
        return this;
    }
}
