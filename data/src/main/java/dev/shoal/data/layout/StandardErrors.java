package dev.shoal.data.layout;

import dev.shoal.data.Column;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.cell.Findings;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Reads standard errors as an index's CVs, where their scale is known. Those on an unknown scale are not used, but stay
 * in the table: whatever is made of the stored table can then warn of them, and a rerun can still name their scale.
 */
public final class StandardErrors {
    /** A column of CVs, and the series that it is wanted for: empty unless the table is wide. */
    private record Place(Column cv, String series) {
        String header(String column) {
            return series.isEmpty() ? column : series + "_" + column;
        }
    }

    private final Findings findings;
    private final boolean cvsElsewhere;
    private final Set<Integer> natural = new HashSet<>();
    private TableSchema schema;
    private Block block;

    /** Where another table gives the CVs, errors are read only if the user has renamed them. */
    public StandardErrors(TableSchema schema, Block given, Picks picks, boolean cvsElsewhere, Findings findings) {
        this.schema = schema;
        this.block = given;
        this.cvsElsewhere = cvsElsewhere;
        this.findings = findings;
        if (schema.target().isPresent()) {
            refuseNatural();
        }
        if (schema.cvColumns().isEmpty()) {
            return;
        }
        List<Integer> plain = ErrorHeader.plainOnes(given);
        given
                .positions(header ->
                        !picks.picksColumn(header) && schema.columnFor(header).isEmpty())
                .stream()
                .sorted(Comparator.comparing((Integer position) -> !given.isRenamed(position))
                        .thenComparing(plain::contains))
                .forEach(position -> ErrorHeader.of(given.name(position))
                        .ifPresent(error -> read(position, error, plain.contains(position))));
    }

    /** Both ways to say what scale a column of standard errors is on. */
    private static String cures(String table, String header) {
        return "If they are of the index's logarithm, use " + Picks.howToRename(table, header, ErrorHeader.CV)
                + ". If they are in the index's own unit, use "
                + Picks.howToRename(table, header, ErrorHeader.NATURAL) + ".";
    }

    /** The schema, with a column for any errors that are kept unused. */
    public TableSchema schema() {
        return schema;
    }

    public Block block() {
        return block;
    }

    /** The positions of the errors that must be divided by their index. */
    public Set<Integer> natural() {
        return natural;
    }

    /** A table of CVs has no index to divide by. */
    private void refuseNatural() {
        for (int position : block.positions(header -> ErrorHeader.of(header)
                .filter(error -> error.scale() == ErrorHeader.Scale.NATURAL)
                .isPresent())) {
            findings.fault(
                    block.header().number(),
                    block.written(position),
                    "This table takes CVs. Put standard errors in the index's own unit beside the index itself.");
        }
    }

    private void read(int position, ErrorHeader error, boolean plain) {
        Optional<Place> found = place(error.subject());
        boolean chosen = block.isRenamed(position);
        if (found.isEmpty()) {
            if (chosen) {
                throw findings.stop(
                        block.header().number(),
                        "It is not clear which index " + Names.quote(block.written(position)) + " belongs to. Rename it"
                                + " to the index's name, followed by _cv or _" + ErrorHeader.NATURAL + ".");
            }
            return;
        }
        Place place = found.get();
        if (!chosen && !place.series().isEmpty() && headsCvs(block.name(position))) {
            return;
        }
        Optional<Integer> rival = rival(place, position);
        if (chosen) {
            rival.ifPresent(other -> displace(other, position));
            use(position, place, error);
        } else if (error.scale() != ErrorHeader.Scale.UNKNOWN && rival.isEmpty() && !cvsElsewhere) {
            use(position, place, error);
        } else if (plain && !cvsElsewhere && fillsGaps(position, rival)) {
            keepUnused(position, place, rival.isEmpty());
        } else {
            block = block.dropped(position);
        }
    }

    private void use(int position, Place place, ErrorHeader error) {
        boolean divided = error.scale() == ErrorHeader.Scale.NATURAL;
        if (divided) {
            natural.add(position);
        }
        findings.notice(Names.quote(block.written(position)) + (divided ? ", divided by the index," : "")
                + " is read as the CV.");
        block = block.renamed(position, place.header(place.cv().name()));
    }

    private void keepUnused(int position, Place place, boolean alone) {
        if (alone && !place.cv().isOptional()) {
            throw findings.stop(
                    block.header().number(),
                    "The model needs CVs, and the standard errors in " + Names.quote(block.written(position))
                            + " may be on either of two scales. " + cures(schema.name(), block.written(position)));
        }
        String name = new ErrorHeader(subjectOf(place.cv()), ErrorHeader.Scale.UNKNOWN).text();
        boolean taken =
                block.positions(place.header(name)::equalsIgnoreCase).stream().anyMatch(other -> other != position);
        schema = taken ? schema : schema.withUnscaled(name, cures(schema.name(), name));
        block = taken ? block.dropped(position) : block.renamed(position, place.header(name));
    }

    private void displace(int cvs, int errors) {
        if (block.isRenamed(cvs) || fillsGaps(cvs, Optional.of(errors))) {
            throw findings.stop(
                    block.header().number(),
                    "Both " + Names.quote(block.written(cvs)) + " and " + Names.quote(block.written(errors))
                            + " would give the CVs, and only one can be read. Put them all in one column.");
        }
        block = block.dropped(cvs);
    }

    private boolean fillsGaps(int position, Optional<Integer> other) {
        return block.rows().stream()
                .anyMatch(row -> row.cell(position).mayBeNumber()
                        && other.map(each -> row.cell(each).isMissing()).orElse(true));
    }

    private Optional<Place> place(String subject) {
        List<Column> cvs = schema.cvColumns().stream()
                .filter(cv -> subject.isEmpty() || subject.equals(subjectOf(cv)) || headsIndex(subject, cv))
                .toList();
        if (cvs.size() > 1) {
            cvs = cvs.stream()
                    .filter(cv -> block.find(schema, cv).isEmpty()
                            && block.find(schema, schema.indexFor(cv)).isPresent())
                    .toList();
        }
        if (cvs.size() == 1) {
            return Optional.of(new Place(cvs.get(0), ""));
        }
        return subject.isEmpty() || !isWide()
                ? Optional.empty()
                : block.positions(header -> Names.key(header).equals(subject)).stream()
                        .findFirst()
                        .map(series -> new Place(schema.cvColumns().get(0), block.name(series)));
    }

    private boolean headsIndex(String subject, Column cv) {
        return !isWide()
                && block.find(schema, schema.indexFor(cv))
                        .filter(values -> Names.same(subject, block.written(values)))
                        .isPresent();
    }

    /** Whether each series has a column of its own. */
    private boolean isWide() {
        return schema.wideLayout()
                .filter(wide -> block.find(schema, wide.label()).isEmpty()
                        && block.positions(header ->
                                        Names.same(header, wide.value().name()))
                                .isEmpty())
                .isPresent();
    }

    /** The column that has this place's CVs already. In a wide table a plain one serves a lone series. */
    private Optional<Integer> rival(Place place, int position) {
        if (!isWide()) {
            return block.find(schema, place.cv());
        }
        return block.positions(StandardErrors::headsCvs).stream()
                .filter(other -> other != position)
                .filter(other -> {
                    String series =
                            ErrorHeader.of(block.name(other)).orElseThrow().subject();
                    return series.isEmpty() || place.series().isEmpty() || Names.same(series, place.series());
                })
                .findFirst();
    }

    private static boolean headsCvs(String header) {
        return Names.words(header).contains(ErrorHeader.CV)
                && ErrorHeader.of(header).isPresent();
    }

    private static String subjectOf(Column cv) {
        return ErrorHeader.of(cv.name()).map(ErrorHeader::subject).orElse("");
    }
}
