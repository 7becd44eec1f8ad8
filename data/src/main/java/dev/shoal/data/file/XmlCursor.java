package dev.shoal.data.file;

import java.util.Objects;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Walks the elements of a workbook's part by their local names, which the strict and the usual format share. */
record XmlCursor(XMLStreamReader reader) {
    /** Longer than any number or label. The rest of a remark is never needed. */
    private static final int LONGEST_TEXT = 250;

    /** Moves to the start of the next element, at any depth; false once the named one has ended. */
    boolean nextWithin(String element) throws XMLStreamException {
        while (reader.hasNext()) {
            reader.next();
            if (reader.isStartElement()) {
                return true;
            }
            if (reader.isEndElement() && is(element)) {
                return false;
            }
        }
        return false;
    }

    boolean is(String element) {
        return reader.getLocalName().equals(element);
    }

    /** Empty if it is absent. */
    String attribute(String name) {
        return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
    }

    boolean isTrue(String name) {
        return attribute(name).equals("1") || attribute(name).equals("true");
    }

    boolean isFalse(String name) {
        return attribute(name).equals("0") || attribute(name).equals("false");
    }

    /** The text of the element that has just begun, with that of its runs, but not their pronunciation. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean shown = is("v");
        boolean phonetic = false;
        for (int depth = 1; depth > 0; ) {
            reader.next();
            if (reader.isStartElement() || reader.isEndElement()) {
                depth += reader.isStartElement() ? 1 : -1;
                phonetic ^= is("rPh");
                shown = reader.isStartElement() && is("t") && !phonetic;
            } else if (shown && reader.isCharacters() && text.length() <= LONGEST_TEXT) {
                text.append(reader.getText());
            }
        }
        return text.length() > LONGEST_TEXT ? text.substring(0, LONGEST_TEXT) + "..." : text.toString();
    }
}
