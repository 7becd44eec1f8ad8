package dev.shoal.model;

import dev.shoal.data.TableSchema;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * All that can be said of a model without its data. Validation and every listing derive from it.
 *
 * @param title one line
 * @param source the paper that the model follows
 * @param headlines the parameters and outputs that an assessor looks at first; a vector's name means all its elements,
 *     and one that the chosen options leave out is skipped
 * @param hints what to tell a user who tries a plausible option that does not exist, by its name
 */
public record Declaration(
        String id,
        String title,
        String source,
        List<TableSchema> tables,
        List<Option<?>> options,
        List<Parameter> parameters,
        List<Output> outputs,
        List<String> headlines,
        Map<String, String> hints) {

    public Optional<Option<?>> option(String name) {
        return options.stream().filter(option -> option.name().equals(name)).findFirst();
    }

    /** The declaration behind a name, with or without an index. */
    public Optional<Parameter> parameter(String variable) {
        String name = VariableName.parse(variable).base();
        return parameters.stream().filter(p -> p.name().equals(name)).findFirst();
    }

    /** The declaration behind a name, with or without an index. */
    public Optional<Output> output(String variable) {
        String name = VariableName.parse(variable).base();
        return outputs.stream().filter(output -> output.name().equals(name)).findFirst();
    }
}
