package dev.shoal.data;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What one column of a table must hold. Immutable: each refinement returns a new column. */
public final class Column {
    /** The type of a column's cells. */
    public enum Kind {
        YEAR,
        INTEGER,
        NUMBER,
        TEXT
    }

    /** Which of its two years a split year such as 1998/99 stands for. */
    public enum SplitYear {
        FIRST,
        LAST,
        /** It could be either, and is refused. */
        NEITHER
    }

    /** What the numbers are, so far as the reader must know. */
    private sealed interface Meaning {}

    private enum Simple implements Meaning {
        PLAIN,
        ADDITIVE
    }

    private record Unscaled(String cures) implements Meaning {}

    private record CvOf(String index) implements Meaning {}

    private record Split(SplitYear year) implements Meaning {}

    private record Content(Kind kind, Range range, List<String> choices) {}

    private record Presence(
            boolean blank, boolean absent, @Nullable String fallback) {}

    private final String name;
    private final String description;
    private final List<String> aliases;
    private final Content content;
    private final Presence presence;
    private final Meaning meaning;

    private Column(
            String name,
            String description,
            List<String> aliases,
            Content content,
            Presence presence,
            Meaning meaning) {
        this.meaning = meaning;
        this.name = name;
        this.description = description;
        this.aliases = aliases;
        this.content = content;
        this.presence = presence;
    }

    private static Column of(String name, String description, Kind kind, Range range) {
        return new Column(
                name,
                description,
                List.of(),
                new Content(kind, range, List.of()),
                new Presence(false, false, null),
                Simple.PLAIN);
    }

    public static Column year(String name, String description) {
        return of(name, description, Kind.YEAR, new Range(0, 9999, false));
    }

    public static Column integer(String name, String description) {
        return of(name, description, Kind.INTEGER, Range.ANY);
    }

    public static Column number(String name, String description) {
        return of(name, description, Kind.NUMBER, Range.ANY);
    }

    /** A column of labels, which are fit to stand inside a variable's name. */
    public static Column text(String name, String description) {
        return of(name, description, Kind.TEXT, Range.ANY);
    }

    public Column positive() {
        return strictlyBetween(0, Double.POSITIVE_INFINITY);
    }

    public Column nonNegative() {
        return between(0, Double.POSITIVE_INFINITY);
    }

    /** Both ends are allowed. */
    public Column between(double low, double high) {
        return within(new Range(low, high, false));
    }

    public Column strictlyBetween(double low, double high) {
        return within(new Range(low, high, true));
    }

    public Column proportion() {
        return between(0, 1);
    }

    /** Only these labels, in any letter case; rows give them as spelt here. */
    public Column oneOf(String... choices) {
        if (isNumeric()) {
            throw new IllegalArgumentException("Only a text column has choices, not " + name);
        }
        return new Column(
                name, description, aliases, new Content(kind(), range(), List.of(choices)), presence, meaning);
    }

    /** Cells may be missing. */
    public Column orBlank() {
        return with(new Presence(true, presence.absent(), presence.fallback()));
    }

    /** The column may be absent, and its cells missing. */
    public Column optional() {
        return with(new Presence(true, true, presence.fallback()));
    }

    /** The column may be absent, and then every row has this value. */
    public Column orDefault(String value) {
        return with(new Presence(presence.blank(), true, value));
    }

    /** Other headers that mean this column. */
    public Column alias(String... headers) {
        List<String> all = Stream.concat(aliases.stream(), Stream.of(headers)).toList();
        return new Column(name, description, all, content, presence, meaning);
    }

    /** An amount caught, which a long table may give in several rows for a year. They are added up. */
    public Column additive() {
        return with(Simple.ADDITIVE);
    }

    /** The CV of another column, which a file may give as a standard error instead. */
    public Column cvOf(String index) {
        return with(new CvOf(index));
    }

    /** For a year. Without this, a split year is the first of its two. */
    public Column split(SplitYear year) {
        return with(new Split(year));
    }

    /** Standard errors on an unknown scale, which a table keeps and no model uses. */
    static Column unscaled(String name, String cures) {
        return number(name, "standard error").optional().with(new Unscaled(cures));
    }

    public boolean isAdditive() {
        return meaning == Simple.ADDITIVE;
    }

    public boolean isUnscaled() {
        return unscaledCures().isPresent();
    }

    /** For standard errors on an unknown scale, how a user can say which scale it is. */
    Optional<String> unscaledCures() {
        return meaning instanceof Unscaled errors ? Optional.of(errors.cures()) : Optional.empty();
    }

    /** The name of the column whose CV this is. */
    Optional<String> index() {
        return meaning instanceof CvOf cv ? Optional.of(cv.index()) : Optional.empty();
    }

    public SplitYear splitYear() {
        return meaning instanceof Split split ? split.year() : SplitYear.FIRST;
    }

    public String name() {
        return name;
    }

    public String description() {
        return description;
    }

    /** Whether a file may leave the column out. */
    public boolean isOptional() {
        return presence.absent();
    }

    /** What the column accepts, in plain words. */
    public String rule() {
        String rule = expected();
        if (presence.fallback() != null) {
            return rule + "; " + Names.quote(presence.fallback()) + " if the column is absent";
        }
        if (presence.absent()) {
            return rule + "; may be blank or absent";
        }
        return presence.blank() ? rule + "; may be blank" : rule;
    }

    /** What one cell must hold, such as "a number greater than 0". */
    public String expected() {
        return switch (kind()) {
            case YEAR -> "a year";
            case INTEGER -> ("a whole number " + range().words()).strip();
            case NUMBER -> ("a number " + range().words()).strip();
            case TEXT -> choices().isEmpty() ? "a label" : "one of " + String.join(", ", choices());
        };
    }

    public Kind kind() {
        return content.kind();
    }

    public boolean isNumeric() {
        return kind() != Kind.TEXT;
    }

    public boolean isWhole() {
        return kind() == Kind.YEAR || kind() == Kind.INTEGER;
    }

    /** Ages have a limit of their own, and the oldest may be written as a plus group. */
    public boolean isAge() {
        return isNumeric() && name.equals("age");
    }

    public Range range() {
        return content.range();
    }

    public List<String> choices() {
        return content.choices();
    }

    public boolean allowsBlank() {
        return presence.blank();
    }

    public Optional<String> fallback() {
        return Optional.ofNullable(presence.fallback());
    }

    /** The name, then the aliases. */
    public List<String> headers() {
        return Stream.concat(Stream.of(name), aliases.stream()).toList();
    }

    private Column within(Range range) {
        if (!isNumeric() || !(range.low() < range.high())) {
            throw new IllegalArgumentException("A range needs a numeric column and low < high: " + name);
        }
        return new Column(name, description, aliases, new Content(kind(), range, choices()), presence, meaning);
    }

    private Column with(Presence changed) {
        return new Column(name, description, aliases, content, changed, meaning);
    }

    private Column with(Meaning changed) {
        return new Column(name, description, aliases, content, presence, changed);
    }
}
