package dev.shoal.report.html;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.EnumNamingStrategies;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Numbers;
import java.io.IOException;
import java.io.UncheckedIOException;

/** A document as compact JSON, with no more digits than a figure can show. */
public final class DocumentJson {
    private static final int DIGITS = 4;
    private static final ObjectMapper MAPPER = JsonMapper.builder()
            .enumNamingStrategy(EnumNamingStrategies.SNAKE_CASE)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .addModule(new SimpleModule()
                    .addSerializer(double.class, new Single())
                    .addSerializer(double[].class, new Rounded()))
            .build();

    private DocumentJson() {}

    /** It holds no "<", so no text in it can end or alter a script element around it. */
    public static String write(Document document) {
        try {
            return MAPPER.writeValueAsString(document).replace("<", "\\u003c");
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Keeps four digits of the value, or of its array's range if that is finer, and all before the point. */
    public static double round(double value, double range) {
        double size = Math.min(Math.abs(value), range);
        double places = Math.max(0, DIGITS - 1 - Math.floor(Math.log10(size)));
        if (!(places <= 20)) {
            return value;
        }
        double scale = Math.pow(10, places);
        return Math.rint(value * scale) / scale;
    }

    private static void write(double value, JsonGenerator out) throws IOException {
        if (!Double.isFinite(value)) {
            out.writeNull();
        } else if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            out.writeNumber((long) value);
        } else {
            out.writeNumber(value);
        }
    }

    private static final class Single extends JsonSerializer<Double> {
        @Override
        public void serialize(Double value, JsonGenerator out, SerializerProvider provider) throws IOException {
            write(value, out);
        }
    }

    private static final class Rounded extends JsonSerializer<double[]> {
        @Override
        public void serialize(double[] values, JsonGenerator out, SerializerProvider provider) throws IOException {
            double range = Numbers.max(values) - Numbers.min(values);
            out.writeStartArray();
            for (double value : values) {
                write(round(value, range > 0 ? range : Math.abs(value)), out);
            }
            out.writeEndArray();
        }
    }
}
