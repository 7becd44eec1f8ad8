package dev.shoal.bugs.data;

import dev.shoal.bugs.data.Source.Entry;
import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import dev.shoal.data.file.NumberColumns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Reads files of data or initial values: R dump, BUGS list or rectangle, JSON, or CSV columns, told apart by their
 * content. Whatever is wrong with one is an {@link InputException}.
 */
public final class DataFiles {
    private static final Pattern JSON = Pattern.compile("\\s*+[{\\[]");
    private static final Pattern MODEL = Pattern.compile(Tokens.BLANK + "(?:model|data)" + Tokens.BLANK + "\\{");

    /** Excel's first line, sep=; looks like an assignment. */
    private static final Pattern SEPARATOR = Pattern.compile("(?i)\"?sep=[^\\w]");

    /** A rectangle's heading or name = at the start, or else an assignment or a list on any line before a comment. */
    private static final Pattern R_SYNTAX = Pattern.compile("\\A" + Tokens.BLANK
            + "(?:[\\w.]++\\h*+\\[\\h*+[,\\]]|[\"'`]?[\\w.]++[\"'`]?\\s*+(?:=|<-)|c\\()"
            + "|(?m:^)[^#,\\r\\n]{0,80}?(?:<-|\\b(?:list|structure)\\s*+\\()");

    /**
     * What was read.
     *
     * @param notices what the user should be told of how it was read
     */
    public record Reading(BugsData data, List<String> notices) {}

    private DataFiles() {}

    /** All that the files hold, together. A name may be given only once. */
    public static Reading read(List<DataFile> files) {
        Budget budget = new Budget();
        List<String> notices = new ArrayList<>();
        List<Entry> entries = new ArrayList<>();
        files.forEach(file -> sets(file, budget, notices::add).forEach(entries::addAll));
        return new Reading(merge(entries), List.copyOf(notices));
    }

    /** The sets of initial values in one file: one for each list or JSON object, or else one in all. */
    public static List<BugsData> readSets(DataFile file, Consumer<String> notices) {
        return sets(file, new Budget(), notices).stream().map(DataFiles::merge).toList();
    }

    private static List<List<Entry>> sets(DataFile file, Budget budget, Consumer<String> notices) {
        Source source = new Source(file.name(), budget);
        if (file.text().length() > Limits.FILE_BYTES) {
            String limit = Limits.megabytes(Limits.FILE_BYTES);
            throw source.fault(0, "The file is larger than the limit of " + limit + ". Keep only what the model uses.");
        }
        String text = file.text().replace("\uFEFF", "").replace("\u001A", "");
        if (text.matches(Tokens.BLANK)) {
            throw source.fault(0, "The file is empty. Check that it is the right one.");
        }
        if (MODEL.matcher(text).lookingAt()) {
            throw source.fault(0, "This is a model, not its data. Give an R dump, a BUGS list, JSON or CSV.");
        }
        List<List<Entry>> sets;
        if (JSON.matcher(text).lookingAt()) {
            sets = JsonReader.read(source, text);
        } else if (!SEPARATOR.matcher(text).lookingAt()
                && R_SYNTAX.matcher(text).find()) {
            sets = RReader.read(source, text);
        } else {
            sets = List.of(columns(source, NumberColumns.read(file.name(), text, notices)));
        }
        source.notices().forEach(notices);
        return sets;
    }

    private static List<Entry> columns(Source source, Map<String, double[]> columns) {
        List<Entry> entries = new ArrayList<>();
        columns.forEach((name, cells) -> {
            source.spend(0, cells.length);
            entries.addAll(source.entry(0, name, DataArray.of(List.of(cells.length), cells)));
        });
        return entries;
    }

    static BugsData merge(List<Entry> entries) {
        Map<String, Entry> byName = new HashMap<>();
        for (Entry entry : entries) {
            Entry earlier = byName.put(entry.name(), entry);
            if (earlier != null) {
                throw new InputException(Source.quote(entry.name()) + " is given twice: in " + earlier.place()
                        + " and in " + entry.place() + ". Remove one, or give all its values together.");
            }
        }
        return BugsData.of(entries.stream().collect(Collectors.toMap(Entry::name, Entry::array)));
    }
}
