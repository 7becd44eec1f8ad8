package dev.shoal.bugs.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.shoal.bugs.data.Source.Entry;
import dev.shoal.data.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Reads an object of numbers and nested arrays, first index outermost, or an array of such objects. */
final class JsonReader {
    /** Python writes NaN and Infinity bare. */
    private static final JsonFactory JSON = JsonFactory.builder()
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .build();

    /** R's jsonlite writes these in quotes. */
    private static final Map<String, Double> WORDS = Map.of(
            "NA", Double.NaN, "NaN", Double.NaN, "Inf", Double.POSITIVE_INFINITY, "-Inf", Double.NEGATIVE_INFINITY);

    private final Source source;
    private final JsonParser parser;

    private JsonReader(Source source, JsonParser parser) {
        this.source = source;
        this.parser = parser;
    }

    static List<List<Entry>> read(Source source, String text) {
        try (JsonParser parser = JSON.createParser(text)) {
            return new JsonReader(source, parser).document();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private List<List<Entry>> document() {
        List<List<Entry>> sets = new ArrayList<>();
        try {
            if (parser.nextToken() == JsonToken.START_ARRAY) {
                while (parser.nextToken() != JsonToken.END_ARRAY) {
                    sets.add(object());
                }
            } else {
                sets.add(object());
            }
            if (parser.nextToken() != null) {
                throw source.fault(line(), "There is more after the end of the JSON. Put all names in one object.");
            }
            return sets;
        } catch (IOException e) {
            throw source.fault(
                    parser.currentLocation().getLineNr(),
                    "This is not valid JSON, near column "
                            + parser.currentLocation().getColumnNr()
                            + ". Check the commas, brackets and double quotes, and"
                            + " write a missing value as null.");
        }
    }

    private List<Entry> object() throws IOException {
        source.spend(line(), 1);
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            throw source.fault(line(), "The values have no names. Write an object, such as {\"y\": [1, 2]}.");
        }
        List<Entry> entries = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_OBJECT) {
            entries.addAll(new Variable(parser.currentName()).read());
        }
        return entries;
    }

    private int line() {
        return parser.currentTokenLocation().getLineNr();
    }

    /** The cells under one name, while they are gathered. */
    private final class Variable {
        private final String name;
        private final DoubleStream.Builder cells = DoubleStream.builder();
        private final SortedMap<Integer, Integer> lengths = new TreeMap<>();
        private int rank = -1;
        private boolean hasNumber;
        private @Nullable String text;

        Variable(String name) {
            this.name = name;
        }

        List<Entry> read() throws IOException {
            int line = line();
            parser.nextToken();
            nested(0);
            if (text != null && hasNumber) {
                throw fault(line, "has the text " + Source.quote(text) + " among its numbers. Write a number or null.");
            }
            if (text != null || rank < 0) {
                return source.leaveOut(line, name, text != null ? "it is text" : "it is empty");
            }
            if (lengths.size() != rank) {
                throw ragged();
            }
            return source.entry(
                    line,
                    name,
                    DataArray.byRow(List.copyOf(lengths.values()), cells.build().toArray()));
        }

        private void nested(int depth) throws IOException {
            source.checkDepth(line(), depth);
            if (parser.currentToken() != JsonToken.START_ARRAY) {
                if (rank >= 0 && rank != depth) {
                    throw ragged();
                }
                rank = depth;
                source.spend(line(), 1);
                cells.add(cell());
                return;
            }
            int length = 0;
            for (; parser.nextToken() != JsonToken.END_ARRAY; length++) {
                nested(depth + 1);
            }
            Integer earlier = lengths.put(depth, length);
            if (earlier != null && earlier != length) {
                throw ragged();
            }
        }

        private double cell() throws IOException {
            JsonToken token = parser.currentToken();
            if (token == JsonToken.START_OBJECT) {
                throw fault(line(), "holds an object. Give a number or an array, with a name of its own for each.");
            }
            if (token == JsonToken.VALUE_NULL) {
                return Double.NaN;
            }
            if (token == JsonToken.VALUE_STRING) {
                text = WORDS.containsKey(parser.getText()) ? text : parser.getText();
                return WORDS.getOrDefault(parser.getText(), Double.NaN);
            }
            hasNumber = true;
            if (token.isBoolean()) {
                return token == JsonToken.VALUE_TRUE ? 1 : 0;
            }
            String written = parser.getText();
            if (Character.isLetter(written.charAt(written.length() - 1))) {
                return parser.getDoubleValue();
            }
            double value = Double.parseDouble(written);
            if (Double.isInfinite(value)) {
                throw fault(line(), "has " + Source.quote(written) + ", too large a number. Check its exponent.");
            }
            return value;
        }

        private InputException ragged() {
            return fault(line(), "has rows of different lengths. Fill the short ones with null.");
        }

        private InputException fault(int line, String complaint) {
            return source.fault(line, Source.quote(name) + " " + complaint);
        }
    }
}
