package dev.shoal.jobs.source;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.bugs.BugsInput;
import dev.shoal.bugs.BugsModel;
import dev.shoal.data.Fault;
import dev.shoal.data.Faults;
import dev.shoal.data.InputException;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Tables;
import dev.shoal.data.file.TableSource;
import dev.shoal.data.read.TablesReader;
import dev.shoal.jobs.result.Advice;
import dev.shoal.model.Settings;
import dev.shoal.sampler.Algorithm;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A user's BUGS model with its data, which take the place of tables. */
public record BugsSource(
        BugsInput input,
        Map<String, TableSource> tables,
        @Nullable String stockName) implements ModelSource {
    private static final String OWN = "the user's own model";

    /** Reads the files of a model, its data and its initial values. The stock takes the name of the model's file. */
    public static BugsSource read(
            Path model, List<Path> data, List<Path> inits, List<String> monitor, Map<String, TableSource> tables) {
        BugsInput input = BugsInput.read(
                BugsDocument.read(model).text(),
                data.stream().map(BugsDocument::read).toList(),
                inits.stream().map(BugsDocument::read).toList(),
                monitor);
        return new BugsSource(input, tables, String.valueOf(model.getFileName()));
    }

    @Override
    public String model() {
        return BugsModel.ID;
    }

    @Override
    public List<TableSchema> schemas() {
        return List.of();
    }

    @Override
    public void requireVariable(String kind) {
        throw new InputException("A BUGS model can be run by fit, mode and the like, but not by " + kind
                + ", which needs a built-in model's scenarios, years or priors.");
    }

    @Override
    public Stock open(ProblemChoice choice, Set<String> valued, CheckContext context) {
        Faults faults = new Faults();
        Settings given = choice.settings();
        for (ScenarioChoice scenario : choice.scenarios()) {
            given = scenario.given(given);
        }
        if (choice.scenarios().stream().anyMatch(scenario -> scenario.name() != null)) {
            faults.add(Fault.at("scenario", "A BUGS model has no scenarios. Vary its text or its data."));
        }
        if (!given.options().isEmpty()) {
            faults.add(Fault.at("options", "A BUGS model has no options. Give the values in its data."));
        }
        if (!given.priors().isEmpty()) {
            faults.add(Fault.at(
                    "priors", "A BUGS model's priors are in its text. To fix a node, give it a value in the data."));
        }
        if (!tables.isEmpty()) {
            faults.add(Fault.at("tables", "A BUGS model has no tables. Give each file as data."));
        }
        faults.throwIfAny();
        BugsModel model = BugsModel.of(input, valued::contains, context.mostNodes(), context.notices());
        Tables none = TablesReader.read(List.of(), Map.of(), context.notices());
        return new Stock(this, model, new Traits(model), none, Objects.requireNonNullElse(stockName, OWN), true);
    }

    @Override
    public ProblemChoice resolved(Stock stock, List<ScenarioChoice> scenarios) {
        return new ProblemChoice(new BugsSource(input, tables, stock.description()), List.of(), Settings.NONE);
    }

    @Override
    public void write(ObjectNode job, String prefix) {
        BugsDocument.write(
                input, job.put(ProblemChoice.MODEL.name(), model()).put(ProblemChoice.STOCK.name(), stockName));
    }

    @Override
    public Map<String, String> files() {
        return BugsDocument.files(input);
    }

    private record Traits(BugsModel model) implements ModelTraits {
        @Override
        public Advice otherPriors(String text) {
            return Advice.rerun(text, BugsDocument.SOURCE.name());
        }

        @Override
        public boolean takesInits() {
            return true;
        }

        @Override
        public boolean hasGradient() {
            return model.hasGradient();
        }

        @Override
        public Optional<String> jumps() {
            return model.jumps();
        }

        @Override
        public Optional<List<String>> randomEffects() {
            return Optional.of(model.randomEffects());
        }

        @Override
        public void checkSampling(Algorithm algorithm, CheckContext context) {
            requireUnknown();
            if (algorithm == Algorithm.NUTS && !model.hasGradient()) {
                Faults faults = new Faults();
                faults.attempt(() -> model.requireGradient("NUTS needs one."));
                faults.add(Fault.at(
                        "sampler.algorithm",
                        "Use the sampler gibbs, or adaptive-mh, which is quicker where the unknowns are correlated."));
                faults.throwIfAny();
            }
            if (model.declaration().parameters().isEmpty()) {
                context.notice("No unknown has data below it, so every node is drawn from its prior. If that is not"
                        + " meant, check that the data name the observed nodes as the model does.");
            }
        }

        @Override
        public void checkSearch() {
            requireUnknown();
            if (model.declaration().parameters().isEmpty()) {
                throw new InputException("No unknown has data below it, so there is nothing to estimate. Check that the"
                        + " data name the observed nodes as the model does, or draw from the priors with a fit.");
            }
            model.requireGradient("There is no mode to search for: fit the model with the sampler gibbs.");
            model.requireFreeParameters();
        }

        @Override
        public void checkEvaluation() {
            if (!model.input().inits().isEmpty()) {
                throw InputException.at("inits", "An evaluation is given its point, so inits has no effect on it.");
            }
        }

        private void requireUnknown() {
            if (!model.isRandom()) {
                throw new InputException("Nothing in the model is unknown: the data give a value to every node that"
                        + " has a distribution. Take the parameters out of the data, or use eval to see the model's"
                        + " values.");
            }
        }
    }
}
