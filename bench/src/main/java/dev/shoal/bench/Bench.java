package dev.shoal.bench;

import dev.shoal.autodiff.Lanes;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Prints the tables of the named sections, or of all. Run it through {@code bench/run}. */
public final class Bench {
    private interface Section {
        void measure() throws Exception;
    }

    private Bench() {}

    public static void main(String[] args) throws Exception {
        Map<String, Section> sections = new LinkedHashMap<>();
        sections.put("samplers", Samplers::measure);
        sections.put("metropolis", Samplers::metropolis);
        sections.put("sizes", Sizes::measure);
        sections.put("gradients", Gradients::measure);
        sections.put("cold", Commands::cold);
        sections.put("service", Service::measure);
        sections.put("load", Load::measure);
        sections.put("threads", Threads::measure);
        sections.put("projections", Projections::measure);
        sections.put("reports", Commands::reports);
        sections.put("memory", Commands::memory);
        sections.put("jags", Jags::measure);
        sections.put("calibration", Calibration::measure);
        List<String> asked = args.length == 0 ? List.copyOf(sections.keySet()) : List.of(args);
        if (!sections.keySet().containsAll(asked)) {
            System.err.println("The sections are peers, " + String.join(", ", sections.keySet()) + ".");
            System.exit(2);
        }
        String processor = Files.readAllLines(Path.of("/proc/cpuinfo")).stream()
                .filter(line -> line.startsWith("model name"))
                .map(line -> line.substring(line.indexOf(':') + 1).strip())
                .findFirst()
                .orElse(System.getProperty("os.arch"));
        System.out.println(processor + ", " + Runtime.getRuntime().availableProcessors() + " cores, "
                + Lanes.available() + " lanes, JDK " + System.getProperty("java.version"));
        for (String name : asked) {
            Objects.requireNonNull(sections.get(name)).measure();
        }
    }
}
