package dev.shoal.bugs.data;

import dev.shoal.bugs.data.RValue.Argument;
import dev.shoal.bugs.data.RValue.Members;
import dev.shoal.bugs.data.RValue.NoNumbers;
import dev.shoal.bugs.data.RValue.Numbers;
import dev.shoal.bugs.data.RValue.Structure;
import dev.shoal.bugs.data.Source.Entry;
import dev.shoal.bugs.data.Tokens.Kind;
import dev.shoal.bugs.data.Tokens.Token;
import dev.shoal.data.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Reads R's dump and dput, and BUGS's lists and rectangles. They share a syntax, but not the order of their cells. */
final class RReader {
    private static final String WHICH_ORDER =
            " R fills by column and BUGS by row. Write structure(c(...), dim = c(...))"
                    + " for columns. For rows, start the file with list( and write"
                    + " structure(.Data = c(...), .Dim = c(...)).";

    private final Source source;
    private final List<List<Entry>> sets = new ArrayList<>();

    /** Where a value stands, which says something of the program that wrote it. */
    private enum Setting {
        /** name &lt;- value, which R and JAGS read alike. */
        ASSIGNMENT,
        /** name &lt;- list(...), which is R, but may have been pasted from BUGS. */
        ASSIGNED_LIST,
        /** list(...), from dput or from BUGS. */
        BARE_LIST
    }

    private RReader(Source source) {
        this.source = source;
    }

    /** One set for each list, and one for all that stands outside lists. */
    static List<List<Entry>> read(Source source, String text) {
        RReader reader = new RReader(source);
        Tokens tokens = new Tokens(source, text);
        RParser parser = new RParser(source, tokens);
        List<Entry> loose = new ArrayList<>();
        while (tokens.peek().kind() != Kind.END) {
            Token first = tokens.peek();
            if (first.isName()
                    && (tokens.following().is("<-") || tokens.following().is("="))) {
                tokens.next();
                tokens.next();
                loose.addAll(reader.assignment(new Argument(first.text(), parser.value(0), first.line())));
            } else if (first.kind() == Kind.WORD && tokens.following().is("[")) {
                loose.addAll(Rectangle.read(source, tokens, parser));
            } else if (first.kind() == Kind.WORD && tokens.following().is("(")) {
                reader.list(new Argument("", parser.value(0), first.line()), Setting.BARE_LIST);
            } else if (!tokens.take(";")) {
                throw tokens.unexpected("name <- value, or list(name = value, ...)");
            }
        }
        if (!loose.isEmpty()) {
            reader.sets.add(loose);
        }
        return reader.sets;
    }

    private List<Entry> assignment(Argument assigned) {
        if (assigned.value() instanceof Members) {
            list(assigned, Setting.ASSIGNED_LIST);
            return List.of();
        }
        return variable(assigned, Setting.ASSIGNMENT);
    }

    private void list(Argument list, Setting setting) {
        List<Argument> members = members(list)
                .orElseThrow(() -> source.fault(list.line(), "This value has no name. Write name <- value."));
        if (!members.isEmpty() && members.stream().allMatch(member -> member.value() instanceof Members)) {
            members.forEach(member -> list(member, setting));
            return;
        }
        List<Entry> set = new ArrayList<>();
        for (Argument member : members) {
            if (member.name().isEmpty()) {
                throw source.fault(
                        member.line(),
                        "This value in the list has no name. Write name = value, and put" + " several numbers in c().");
            }
            set.addAll(variable(member, setting));
        }
        sets.add(set);
    }

    /** Those of a list or a data frame. */
    private static Optional<List<Argument>> members(Argument list) {
        RValue content = list.value() instanceof Structure structure ? structure.content() : list.value();
        return content instanceof Members members ? Optional.of(members.members()) : Optional.empty();
    }

    private List<Entry> variable(Argument given, Setting setting) {
        Structure structure =
                given.value() instanceof Structure own ? own : new Structure(given.value(), false, List.of());
        if (structure.content() instanceof NoNumbers other) {
            return source.leaveOut(given.line(), given.name(), other.text() ? "it is text" : "it is empty");
        }
        if (structure.content() instanceof Numbers numbers) {
            if (structure
                    .attribute("levels")
                    .or(() -> structure.attribute(".Label"))
                    .isPresent()) {
                source.note(given.name(), "A factor is read as the numbers of its levels");
            }
            return source.entry(given.line(), given.name(), array(given, structure, numbers.cells, setting));
        }
        if (structure.attribute("row.names").isEmpty()) {
            throw fault(given, "is a list within the data. Give each of its members a name of its own.");
        }
        return frame(given, members(given).orElseThrow());
    }

    /** A data frame is a matrix, as it is to rjags. */
    private List<Entry> frame(Argument given, List<Argument> columns) {
        List<double[]> cells = new ArrayList<>();
        for (Argument column : columns) {
            RValue content = column.value() instanceof Structure structure ? structure.content() : column.value();
            if (!(content instanceof Numbers numbers)
                    || (!cells.isEmpty() && numbers.cells.length != cells.get(0).length)) {
                return source.leaveOut(given.line(), given.name(), "it is a data frame, but no matrix of numbers");
            }
            cells.add(numbers.cells);
        }
        if (cells.isEmpty()) {
            return source.leaveOut(given.line(), given.name(), "it is empty");
        }
        source.note(given.name(), "A data frame is read as a matrix");
        double[] all = cells.stream().flatMapToDouble(Arrays::stream).toArray();
        return source.entry(given.line(), given.name(), DataArray.of(List.of(cells.get(0).length, cells.size()), all));
    }

    private DataArray array(Argument given, Structure structure, double[] cells, Setting setting) {
        List<Argument> dims = structure.attributes().stream()
                .filter(attribute -> attribute.name().matches("(?i)\\.?dims?"))
                .toList();
        if (dims.isEmpty()) {
            return DataArray.of(List.of(cells.length), cells);
        }
        String tag = dims.get(0).name();
        if (dims.size() > 1
                || !(tag.equals("dim") || tag.equals(".Dim"))
                || !(dims.get(0).value() instanceof Numbers lengths)
                || !Arrays.stream(lengths.cells).allMatch(n -> n >= 1 && n % 1 == 0)) {
            throw fault(given, "needs its dimensions once, as dim or .Dim, and as whole numbers above 0.");
        }
        source.checkDepth(given.line(), lengths.cells.length);
        List<Integer> shape =
                Arrays.stream(lengths.cells).mapToObj(n -> (int) n).toList();
        if (DataArray.cellsIn(shape) != cells.length) {
            String size =
                    Arrays.stream(lengths.cells).mapToObj(DumpWriter::number).collect(Collectors.joining(" by "));
            throw fault(
                    given,
                    "has " + cells.length + " values, but its dimensions are " + size
                            + ". Give a value or NA for each cell.");
        }
        boolean orderMatters = shape.stream().filter(n -> n > 1).count() > 1;
        return orderMatters && isByRow(given, setting, structure.tagged(), tag.equals("dim"), lengths.typedWhole)
                ? DataArray.byRow(shape, cells)
                : DataArray.of(shape, cells);
    }

    /** Only BUGS writes .Data, only R 4 writes dim, and older R writes .Dim with whole numbers marked as such. */
    private boolean isByRow(Argument given, Setting setting, boolean dataTag, boolean dimTag, boolean typedWhole) {
        if (!dataTag && (dimTag || setting != Setting.BARE_LIST)) {
            return false;
        }
        if (setting == Setting.BARE_LIST && dataTag && !dimTag) {
            source.note(given.name(), "Filled by row, as in BUGS");
            return true;
        }
        if (setting == Setting.ASSIGNMENT || (!dataTag && typedWhole)) {
            source.note(given.name(), "Filled by column, as in R and JAGS, not by row as in BUGS");
            return false;
        }
        throw fault(given, "could be filled in two orders." + WHICH_ORDER);
    }

    private InputException fault(Argument given, String complaint) {
        return source.fault(given.line(), Source.quote(given.name()) + " " + complaint);
    }
}
