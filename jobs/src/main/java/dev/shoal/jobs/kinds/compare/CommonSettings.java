package dev.shoal.jobs.kinds.compare;

import dev.shoal.data.Faults;
import dev.shoal.jobs.source.ScenarioChoice;
import dev.shoal.jobs.source.Stock;
import dev.shoal.model.Settings;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A comparison's own options and priors apply to every scenario. One that replaces what sets a scenario apart would
 * make that assumption seem not to matter.
 */
record CommonSettings(List<ScenarioChoice> scenarios, List<Settings> stated, Settings common) {
    static CommonSettings of(Stock stock, List<ScenarioChoice> scenarios, Settings common) {
        List<Settings> stated = scenarios.stream()
                .map(scenario -> Objects.requireNonNullElseGet(
                        scenario.settings(), () -> stock.inherited(scenario, notice -> {})))
                .toList();
        return new CommonSettings(scenarios, stated, common);
    }

    /** For a bundled scenario it gives a notice. A job that says both things itself is refused. */
    void check(Consumer<String> notices) {
        Faults faults = new Faults();
        check("option", Settings::options, notices, faults);
        check("prior on", Settings::priors, notices, faults);
        faults.throwIfAny();
    }

    private void check(
            String kind, Function<Settings, Map<String, String>> part, Consumer<String> notices, Faults faults) {
        for (int i = 0; i < scenarios.size(); i++) {
            ScenarioChoice scenario = scenarios.get(i);
            Map<String, String> left = part.apply(common.over(stated.get(i)));
            part.apply(stated.get(i)).forEach((name, value) -> {
                boolean shared = stated.stream().map(part).allMatch(other -> value.equals(other.get(name)));
                if (shared || value.equals(left.get(name))) {
                    return;
                }
                String clash = "Scenario " + scenario.name() + " has " + value + " for the " + kind + " " + name
                        + ", but the job sets that for every scenario";
                if (scenario.settings() == null) {
                    notices.accept(clash + ", and the job's value is used.");
                } else {
                    faults.add(clash + ". Move the job's value into the scenarios that should have it.");
                }
            });
        }
    }
}
