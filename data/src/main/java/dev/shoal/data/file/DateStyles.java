package dev.shoal.data.file;

import dev.shoal.data.Limits;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Which of a workbook's styles show a number as a date or a time. */
final class DateStyles {
    /** The parts of a number format that are shown as they stand: quoted text, [colours] and escaped characters. */
    private static final Pattern LITERALS =
            Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|[\\\\_*].|(?i)general|standard");

    private static final Pattern DATE_CODE = Pattern.compile("(?i)[dmyhs]");

    /** ECMA-376 part 1, 18.8.30: the built-in formats that show dates and times. */
    private static final Pattern BUILT_IN = Pattern.compile("1[4-9]|2[0-2]|4[5-7]");

    private static final int MOST_FORMATS = 100_000;

    private final BitSet dates = new BitSet();

    void read(XmlCursor xml) throws XMLStreamException {
        Map<String, Boolean> formats = new HashMap<>();
        while (xml.nextWithin("styleSheet")) {
            if (xml.is("numFmt")) {
                String codes = LITERALS.matcher(xml.attribute("formatCode")).replaceAll("");
                formats.put(xml.attribute("numFmtId"), DATE_CODE.matcher(codes).find());
                Limits.check(formats.size(), MOST_FORMATS, "number formats in the workbook");
            } else if (xml.is("cellXfs")) {
                int style = 0;
                while (xml.nextWithin("cellXfs")) {
                    if (xml.is("xf")) {
                        String id = xml.attribute("numFmtId");
                        dates.set(
                                style++,
                                formats.getOrDefault(id, BUILT_IN.matcher(id).matches()));
                    }
                }
            }
        }
    }

    /** The style is a cell's attribute, and empty if it has none. */
    boolean isDate(String style) {
        return style.matches("\\d{1,9}") && dates.get(Integer.parseInt(style));
    }
}
