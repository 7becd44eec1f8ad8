package dev.shoal.jobs.source;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.shoal.data.TableSchema;
import dev.shoal.data.file.TableSource;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a job's model and its data come from. Nothing outside this package asks which sort a source is. */
public sealed interface ModelSource permits BuiltInSource, BugsSource {
    /** The model's id; null if the job names none. */
    @Nullable
    String model();

    /** What results call the stock; null for a description of where it came from. */
    @Nullable
    String stockName();

    /** The tables that the job gives one by one. */
    Map<String, TableSource> tables();

    /** The tables that the model takes. */
    List<TableSchema> schemas();

    /** Refuses a job of a kind that varies the model's scenarios, years or priors, if the model has none. */
    void requireVariable(String kind);

    /**
     * Reads and checks the model and its data.
     *
     * @param choice whose source this is
     * @param valued the parameters that the job gives a value, which must stay parameters even if no data bear on them
     */
    Stock open(ProblemChoice choice, Set<String> valued, CheckContext context);

    /** What gives an opened stock and these scenarios again, whatever becomes of the files and the bundled stock. */
    ProblemChoice resolved(Stock stock, List<ScenarioChoice> scenarios);

    /** Writes the keys of a job that lies beside its {@link #files}, with each table at the prefix and its name. */
    void write(ObjectNode job, String prefix);

    /** What a run folder holds beside the tables, by the name of the file. */
    Map<String, String> files();
}
