package dev.shoal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.shoal.jobs.result.Advice;
import dev.shoal.jobs.run.RunFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Advice as commands that can be pasted. Each is said once, however many warnings give it. */
final class AdviceText {
    private final Console console;
    private final @Nullable String run;
    private final @Nullable String sampling;
    private final Set<Advice> said = new HashSet<>();

    /** The last is the command that samples the posterior of a job that finds modes, if it needs no run folder. */
    AdviceText(Console console, @Nullable Path folder, @Nullable String sampling) {
        this.console = console;
        run = folder == null ? null : Console.quote(whole(folder).toString());
        this.sampling = sampling != null || run == null ? sampling : "shoal run " + run + " --posterior";
    }

    /** One fit of a comparison or a retrospective goes on with the others, or their joint result would be stale. */
    private static Path whole(Path folder) {
        Path parts = folder.getParent();
        if (parts == null || !parts.endsWith("scenarios")) {
            return folder;
        }
        Path whole = parts.getParent() == null ? Path.of(".") : parts.getParent();
        return Files.exists(whole.resolve(RunFolder.MANIFEST)) ? whole : folder;
    }

    /** A command is never wrapped. */
    void say(List<Advice> advice) {
        advice.stream().filter(said::add).forEach(each -> console.say("  " + each.text() + ending(each)));
    }

    private String ending(Advice advice) {
        String field = advice.field();
        return command(advice)
                .map(command -> ": " + command)
                .orElse(field == null || field.equals("source") ? "." : " (" + Flags.of(field) + ").");
    }

    private Optional<String> command(Advice advice) {
        if (advice.equals(Advice.FIT) || advice.equals(Advice.FIT_EACH)) {
            return Optional.ofNullable(sampling);
        }
        String field = advice.field();
        JsonNode value = advice.value();
        if (run == null || (field != null && value == null)) {
            return Optional.empty();
        }
        String change = field == null || value == null ? "" : " " + Flags.of(field) + " " + value.asText();
        return Optional.of((advice.action() == Advice.Action.RESUME ? "shoal resume " : "shoal run ") + run + change);
    }
}
