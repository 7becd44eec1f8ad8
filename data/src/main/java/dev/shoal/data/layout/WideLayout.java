package dev.shoal.data.layout;

import dev.shoal.data.Column;
import dev.shoal.data.Limits;
import dev.shoal.data.Names;
import dev.shoal.data.TableSchema;
import dev.shoal.data.Value;
import dev.shoal.data.cell.Cell;
import dev.shoal.data.cell.Field;
import dev.shoal.data.cell.Findings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a header that has a column for each series, age, length bin or year. */
final class WideLayout {
    /** A word, the number, the mark of a plus group (which R turns into a dot), and a unit. */
    private static final Pattern NUMBERED = Pattern.compile(
            "([\\p{L}_ .()]*+)-?(\\d{1,9}(?:\\.\\d{1,9}|,\\d{1,2})?(?:E[+-]\\d\\d)?)"
                    + " ?(\\+|\\.|_?plus)?[ _]?(\\p{L}*+)",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern RANGE = Pattern.compile("\\d[\\d.,]*+ ?[-\u2013] ?\\d.*");

    /** Numbers that are kept beside a series but are not one. */
    private static final Set<String> STATISTICS =
            Set.of("se", "sd", "var", "n", "lower", "upper", "lo", "hi", "lcl", "ucl", "lci", "uci");

    private final TableSchema schema;
    private final TableSchema.Wide wide;
    private final Block block;
    private final Header header;
    private final Findings findings;

    WideLayout(TableSchema schema, TableSchema.Wide wide, Block block, Header header, Findings findings) {
        this.schema = schema;
        this.wide = wide;
        this.block = block;
        this.header = header;
        this.findings = findings;
    }

    /** Empty if the file is not wide. */
    Optional<Layout> read(List<String> picked) {
        Optional<Column> spread = header.has(wide.value()) ? Optional.empty() : spreadColumn();
        if (spread.isEmpty()) {
            return Optional.empty();
        }
        Column across = spread.get();
        Map<Integer, String> labels = across.isNumeric()
                ? numberedLabels(across, picked.isEmpty() ? header.named() : header.pick(picked))
                : seriesLabels(picked);
        if (labels.isEmpty()) {
            if (across.isNumeric() && header.named().stream().map(header::title).anyMatch(RANGE.asMatchPredicate())) {
                refuseLeftOvers(across);
                findings.throwIfAny();
            }
            return Optional.empty();
        }
        Map<String, Integer> seen = new HashMap<>();
        List<Layout.Slice> slices = new ArrayList<>();
        labels.keySet().forEach(header::take);
        labels.forEach((position, label) -> {
            Integer earlier = seen.putIfAbsent(label.toLowerCase(Locale.ROOT), position);
            if (earlier != null) {
                header.fault(position, "Column " + (earlier + 1) + " has the same " + across.name() + ". Keep one.");
                return;
            }
            List<Field> fields = schema.columns().stream()
                    .map(column -> column.equals(across)
                            ? new Field.Fixed(Cell.of(label), header.title(position))
                            : field(column, position, !across.isNumeric() && labels.size() > 1))
                    .toList();
            slices.add(new Layout.Slice(fields, line -> !line.cell(position).isMissing()));
        });
        if (picked.isEmpty()) {
            refuseLeftOvers(across);
        }
        return Optional.of(new Layout(slices));
    }

    /** The labels run across the top or, if they have a column of their own, the years do. */
    private Optional<Column> spreadColumn() {
        if (!header.has(wide.label())) {
            return Optional.of(wide.label());
        }
        return schema.yearColumn().filter(column -> !header.has(column));
    }

    private Field field(Column column, int position, boolean severalSeries) {
        if (column.equals(wide.value())) {
            return header.inFile(position);
        }
        if (column.kind() == Column.Kind.YEAR) {
            Optional<Integer> times = header.spare().stream()
                    .filter(other -> SpictHeaders.isTimeOf(header.title(other), header.title(position)))
                    .findFirst();
            times.ifPresent(header::take);
            return times.<Field>map(header::inFile).orElseGet(() -> header.field(column));
        }
        if (!companionColumns().toList().contains(column)) {
            return header.field(column);
        }
        List<Integer> companions = header.spare().stream()
                .filter(other -> isCompanion(other, position, column))
                .toList();
        if (companions.isEmpty()) {
            if (severalSeries && header.has(column) && !column.isUnscaled()) {
                String example = Names.quote(header.title(position) + "_" + column.name());
                header.fault(
                        position,
                        "It is not clear whether " + Names.quote(column.name()) + " belongs to this "
                                + wide.label().name() + ". Give each its own column, such as " + example + ".");
            }
            return header.field(column);
        }
        companions.forEach(header::take);
        if (companions.size() > 1) {
            header.fault(
                    companions.get(1), "It repeats " + Names.quote(header.title(companions.get(0))) + ". Keep one.");
        }
        return header.inFile(companions.get(0));
    }

    private Map<Integer, String> seriesLabels(List<String> picked) {
        List<Integer> positions = picked.isEmpty() ? findSeries() : header.pick(picked);
        Limits.check(
                positions.size(), Limits.SERIES, "different " + wide.label().name());
        Map<Integer, String> labels = new LinkedHashMap<>();
        positions.forEach(position -> labels.put(position, header.title(position)));
        if (picked.isEmpty() && !labels.isEmpty()) {
            refuseMixedFile(List.copyOf(labels.values()));
            findings.notice("Each of these columns is read as one "
                    + wide.label().name() + ": " + Names.list(labels.values()) + ".");
        }
        return labels;
    }

    /** A file that also has the catches may have anything else, such as a count of records or a raw mean. */
    private void refuseMixedFile(List<String> series) {
        boolean hasCatch = header.named().stream().map(header::title).anyMatch(Terms::isCatch);
        boolean plain = series.size() == 1 || series.stream().allMatch(Terms::isAbundance);
        if (hasCatch && !plain) {
            throw findings.stop(
                    block.header().number(),
                    "The file also holds catches, so it is not clear which of these columns to fit: "
                            + Names.list(series) + ". Name them with " + Picks.howToPickColumns(schema.name())
                            + ", or give them a file of their own.");
        }
    }

    private List<Integer> findSeries() {
        // Each header is compared with every other.
        Limits.check(
                header.named().size(),
                4 * Limits.SERIES,
                "columns of " + wide.label().name());
        return header.measures().stream().filter(this::isSeries).toList();
    }

    private boolean isSeries(int position) {
        List<String> words = endWords(position);
        // Catch and effort often share a file with the index, and are no measure of abundance.
        boolean fishery = Terms.isCatch(header.title(position)) || Names.same(header.title(position), "effort");
        boolean remarks = words.stream().anyMatch(w -> w.matches("notes?|comments?|remarks?|source"));
        // In a table that holds nothing but errors, "se" heads the values.
        boolean statistic = words.stream().anyMatch(STATISTICS::contains)
                && hasSubject(position)
                && !(schema.target().isPresent() && header.named().size() == 1);
        return !fishery && !remarks && !statistic && companionKind(position).isEmpty();
    }

    /** Whether a header such as "cpue_se" or "se" speaks of another column, unlike "upper_bay". */
    private boolean hasSubject(int position) {
        String key = Names.key(header.title(position));
        return STATISTICS.contains(key)
                || header.spare().stream()
                        .map(other -> Names.key(header.title(other)))
                        .anyMatch(other -> STATISTICS.stream().anyMatch(s -> joins(key, other, s)));
    }

    /** The schema's column that a header such as "cpue_cv", "cv_cpue" or "cpueCV" gives for some series. */
    private Optional<Column> companionKind(int position) {
        List<String> words = endWords(position);
        return companionColumns()
                .filter(column -> column.headers().stream().map(Names::key).anyMatch(words::contains)
                        || header.spare().stream().anyMatch(other -> isCompanion(position, other, column)))
                .findFirst();
    }

    private Stream<Column> companionColumns() {
        return schema.columns().stream()
                .filter(c -> !c.equals(wide.value())
                        && !c.equals(wide.label())
                        && !schema.keyColumns().contains(c));
    }

    private boolean isCompanion(int position, int series, Column column) {
        String key = Names.key(header.title(position));
        return column.headers().stream().anyMatch(name -> joins(key, Names.key(header.title(series)), Names.key(name)));
    }

    private static boolean joins(String whole, String a, String b) {
        return whole.length() == a.length() + b.length() && (whole.equals(a + b) || whole.equals(b + a));
    }

    private List<String> endWords(int position) {
        List<String> words = Pattern.compile("[^\\p{L}\\d]+")
                .splitAsStream(header.title(position).toLowerCase(Locale.ROOT))
                .toList();
        return words.isEmpty() ? words : List.of(words.get(0), words.get(words.size() - 1));
    }

    private Map<Integer, String> numberedLabels(Column across, List<Integer> named) {
        Map<Integer, String> labels = new LinkedHashMap<>();
        String firstWord = null;
        for (int position : named) {
            Matcher parts = NUMBERED.matcher(header.title(position));
            if (!parts.matches() || header.title(position).startsWith("-") || !fits(across, parts)) {
                continue;
            }
            String word = Names.key(parts.group(1));
            if (firstWord == null) {
                firstWord = word;
            }
            // Both "catch_age1" and "weight_age1" fit, but only one of them can be the table's values.
            if (word.equals(firstWord) || word.isEmpty() || firstWord.isEmpty()) {
                String number = Value.format(Double.parseDouble(parts.group(2).replace(',', '.')));
                boolean plusGroup = parts.group(3) != null && across.equals(wide.label());
                labels.put(position, plusGroup ? number + "+" : number);
            }
        }
        return labels;
    }

    /** Whether the words around the number suit the column: "X22", "len_22" or "22cm" for length_cm, not "22mm". */
    private static boolean fits(Column across, Matcher parts) {
        String word = Names.key(parts.group(1));
        String unit = Names.key(parts.group(4));
        String name = Names.key(across.name());
        boolean wordFits = name.startsWith(word) || word.endsWith(name) || word.matches("x|bin|yr");
        return wordFits && (unit.isEmpty() || across.name().endsWith("_" + unit));
    }

    /** A column that was meant for the table must not be dropped with a mere notice. */
    private void refuseLeftOvers(Column across) {
        for (int position : header.spare()) {
            if (block.column(position).noneMatch(Cell::mayBeNumber)) {
                continue;
            }
            if (block.header().cell(position).isMissing()
                    || block.header().cell(position).isUnusable()) {
                header.fault(position, "These numbers have no usable header. Type their " + across.name() + " there.");
            } else if (!across.isNumeric()) {
                companionKind(position)
                        .ifPresent(column -> header.fault(
                                position,
                                "This looks like a " + column.name() + ", but its " + across.name()
                                        + " has no column. Spell the two headers alike, or delete it."));
            } else if (header.hasName(position) && header.title(position).matches("(?is).*(\\d|plus).*|inf(inity)?")) {
                header.fault(
                        position,
                        "This header is not one " + across.name() + " like the others. Write a single number ("
                                + across.description() + "), or delete the column.");
            }
        }
    }
}
