package dev.shoal.data.layout;

import dev.shoal.data.Column;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Findings;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Applies the user's word on which header is which column. */
public final class Renames {
    private final TableSchema schema;
    private final Findings findings;

    public Renames(TableSchema schema, Findings findings) {
        this.schema = schema;
        this.findings = findings;
    }

    public Block apply(Block given, Map<String, String> renames) {
        Block block = given;
        for (Map.Entry<String, String> rename : renames.entrySet()) {
            String target = rename.getValue().strip();
            for (int position : positions(given, rename.getKey())) {
                if (block.isRenamed(position)) {
                    throw findings.stop(0, Names.quote(given.written(position)) + " is renamed twice. Keep one.");
                }
                block = block.renamed(position, meaning(given.written(position), target));
            }
        }
        for (int position : block.positions(header -> true)) {
            Optional<Column> column = schema.columnFor(block.name(position));
            if (block.isRenamed(position) && column.isPresent()) {
                block = withoutRivals(block, position, column.get());
            }
        }
        return block;
    }

    /** With no column of that name, "se" stands for the standard errors of every series. */
    private List<Integer> positions(Block block, String header) {
        List<Integer> errors = header.equalsIgnoreCase(ErrorHeader.PLAIN)
                        && block.positions(header::equalsIgnoreCase).isEmpty()
                ? ErrorHeader.plainOnes(block)
                : List.of();
        return errors.isEmpty() ? List.of(block.require(header, "rename", findings)) : errors;
    }

    private String meaning(String header, String target) {
        Optional<ErrorHeader> error = ErrorHeader.of(header);
        if (!schema.cvColumns().isEmpty()) {
            Optional<ErrorHeader> wanted =
                    ErrorHeader.of(target).filter(each -> each.scale() != ErrorHeader.Scale.UNKNOWN);
            if (wanted.isPresent() && wanted.get().subject().isEmpty() && error.isPresent()) {
                return new ErrorHeader(error.get().subject(), wanted.get().scale()).text();
            }
            if (wanted.isPresent()) {
                return target;
            }
        }
        List<String> known =
                new ArrayList<>(schema.columns().stream().map(Column::name).toList());
        if (!schema.cvColumns().isEmpty()) {
            known.add(ErrorHeader.NATURAL);
        }
        if (schema.role() != TableSchema.Role.OTHER) {
            known.addAll(List.of(Terms.METRIC, Terms.UNITS, Terms.FLEET));
        }
        return schema.columnFor(target)
                .map(Column::name)
                .or(() ->
                        known.stream().filter(name -> Names.same(name, target)).findFirst())
                .orElseThrow(() -> findings.stop(
                        0,
                        Names.quote(header) + " cannot be renamed to " + Names.quote(target)
                                + ", which is no column of this table. " + Names.suggest(target, known)));
    }

    /** The renamed column takes the place of one that has the name already. */
    private Block withoutRivals(Block given, int position, Column column) {
        Block block = given;
        for (int rival : given.positions(header -> schema.columnFor(header).equals(Optional.of(column)))) {
            if (!given.isRenamed(rival) && rival != position) {
                block = block.dropped(rival);
            }
        }
        return block;
    }
}
