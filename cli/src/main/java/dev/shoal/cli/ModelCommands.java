package dev.shoal.cli;

import dev.shoal.jobs.catalogue.Catalogue;
import dev.shoal.jobs.catalogue.Template;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.source.BuiltInSource;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that tell what a model takes. */
final class ModelCommands {
    private ModelCommands() {}

    @Command(description = "List the models, or one model's tables, options, priors and scenarios.")
    static final class ListModels extends ShoalCommand {
        @Parameters(paramLabel = "MODEL", arity = "0..1", description = "Default: one line on each.")
        @Nullable
        String model;

        @Option(names = "--json", description = "Print it as JSON.")
        boolean json;

        @Override
        int run(Console console) throws IOException {
            Page page = new Page(console.width());
            if (model == null) {
                console.print(json ? Json.write(Catalogue.list()) : ModelText.list(Catalogue.list(), page));
            } else {
                Catalogue.Details details = Catalogue.describe(model);
                console.print(json ? Json.write(details) : ModelText.describe(details, page));
            }
            return Exit.DONE;
        }
    }

    @Command(description = "Write the bundled tables and a job file, as a template for your own stock.")
    static final class Init extends ShoalCommand {
        private static final int README_WIDTH = 120;

        @Parameters(index = "0", paramLabel = "MODEL", description = "One of those that shoal models lists.")
        String model = "";

        @Parameters(index = "1", paramLabel = "DIR", description = "Where to write. No file is replaced.")
        Path dir = Path.of("");

        @Option(
                names = "--scenario",
                paramLabel = "NAME",
                description = "Start from this scenario's options and priors (default: the main one).")
        @Nullable
        String scenario;

        @Option(names = "--json", description = "Print the names of the files as JSON.")
        boolean json;

        @Override
        int run(Console console) throws IOException {
            Catalogue.Details details = Catalogue.describe(model);
            String advice =
                    "The tables, and the options and priors in " + BuiltInSource.JOB_FILE + ", are those of the bundled"
                            + " stock. Put your own in their place, and delete any optional table that you lack,"
                            + " with its entry in " + BuiltInSource.JOB_FILE + ".";
            Page readme = new Page(README_WIDTH)
                    .text(advice)
                    .line("Then: shoal run " + BuiltInSource.JOB_FILE)
                    .gap();
            List<Path> files = Template.write(model, scenario, dir, ModelText.describe(details, readme));
            if (json) {
                console.print(Written.json(files));
                return Exit.DONE;
            }
            Page page = new Page(console.width()).line("Wrote:");
            files.forEach(file -> page.line("  " + file));
            page.gap().text(advice + " README.txt describes every column, option and prior.");
            console.print(page.line("Then: shoal run "
                            + Console.quote(dir.resolve(BuiltInSource.JOB_FILE).toString()))
                    .toString());
            return Exit.DONE;
        }
    }
}
