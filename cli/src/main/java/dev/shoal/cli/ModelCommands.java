package dev.shoal.cli;

import dev.shoal.jobs.catalogue.Catalogue;
import dev.shoal.jobs.catalogue.Template;
import dev.shoal.jobs.json.Json;
import dev.shoal.jobs.source.BuiltInSource;
import dev.shoal.report.document.Block;
import dev.shoal.report.document.Block.Note;
import dev.shoal.report.document.Block.Text;
import dev.shoal.report.text.PlainText;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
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
            if (model == null) {
                console.print(
                        json
                                ? Json.write(Catalogue.list())
                                : PlainText.of(Listings.models(Catalogue.list()), console.width()));
            } else {
                Catalogue.Details details = Catalogue.describe(model);
                console.print(json ? Json.write(details) : PlainText.of(Listings.model(details), console.width()));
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
            List<Block> readme =
                    new ArrayList<>(List.of(new Text(advice), new Note("Then: shoal run " + BuiltInSource.JOB_FILE)));
            readme.addAll(Listings.model(details));
            List<Path> files = Template.write(model, scenario, dir, PlainText.of(readme, README_WIDTH));
            if (json) {
                console.print(Written.json(files));
                return Exit.DONE;
            }
            console.print(List.of(
                    new Block.Code(
                            "Wrote:", files.stream().map(Path::toString).collect(Collectors.joining("\n")), false),
                    new Text(advice + " README.txt describes every column, option and prior."),
                    new Block.Code(
                            "",
                            "Then: shoal run "
                                    + Console.quote(
                                            dir.resolve(BuiltInSource.JOB_FILE).toString()),
                            false)));
            return Exit.DONE;
        }
    }
}
