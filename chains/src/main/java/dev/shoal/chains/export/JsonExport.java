package dev.shoal.chains.export;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import java.util.stream.Collectors;

/** Draws as one JSON object, whose {@code draws} are an array [chain][iteration][variable]. */
public final class JsonExport {
    private JsonExport() {}

    /** A value that is not finite is {@code null}. */
    public static Content of(Selection selection, Provenance provenance) {
        return out -> {
            Text text = new Text(out);
            text.add("{\"model\":").add(quoted(provenance.model()));
            text.add(",\"seed\":").count(provenance.seed());
            text.add(",\"thin\":").count(provenance.stride(selection));
            text.add(",\"variables\":");
            text.add(selection.names().stream().map(JsonExport::quoted).collect(Collectors.joining(",", "[", "]")));
            text.add(",\"draws\":[");
            for (int chain = 0; chain < selection.chains(); chain++) {
                text.add(chain == 0 ? "[" : ",[");
                selection.forEachRow(chain, (row, values) -> {
                    text.add(row == 0 ? "" : ",").endLine();
                    for (int i = 0; i < values.length; i++) {
                        text.add(i == 0 ? "[" : ",");
                        text.add(Double.isFinite(values[i]) ? CsvExport.number(values[i]) : "null");
                    }
                    text.add("]");
                });
                text.add("]");
            }
            text.add("]}").endLine();
            text.flush();
        };
    }

    private static String quoted(String text) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(text)) + '"';
    }
}
