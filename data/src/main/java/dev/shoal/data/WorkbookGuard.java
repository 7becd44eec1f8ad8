package dev.shoal.data;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/** Refuses a workbook that would take unbounded time or memory, before the library that trusts it reads it. */
final class WorkbookGuard {
    private static final Pattern ADDRESS = Pattern.compile("[A-Z]{1,3}\\d{1,7}");
    private static final int LONGEST_NUMBER = 100;

    private WorkbookGuard() {}

    /** Returns the names of the workbook's parts. */
    static List<String> check(byte[] content) {
        // The same zip reader as the library's, so that both see the same parts.
        try (ZipFile zip = ZipFile.builder()
                .setSeekableByteChannel(new SeekableInMemoryByteChannel(content))
                .get()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            Limits.check(parts.size(), Limits.WORKBOOK_PARTS, "parts in the workbook");
            List<String> names = parts.stream().map(ZipArchiveEntry::getName).toList();
            if (!names.contains("[Content_Types].xml") || names.contains("xl/workbook.bin")) {
                throw new InputException("This is not an .xlsx workbook. Save an .ods, .xlsb or Numbers file as .xlsx;"
                        + " unpack a zip archive.");
            }
            checkUnpackedSize(zip, parts);
            XMLInputFactory xml = XMLInputFactory.newFactory();
            xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
            xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
            for (ZipArchiveEntry part : parts) {
                try (InputStream in = zip.getInputStream(part)) {
                    if (part.getName().endsWith(".xml") || in.read() == '<') {
                        checkCells(xml, zip, part);
                    }
                }
            }
            return names;
        } catch (IOException e) {
            throw damaged();
        }
    }

    static InputException damaged() {
        return new InputException("The workbook is damaged or incomplete. Open it in a spreadsheet and save it again"
                + " as .xlsx, or save the table as CSV.");
    }

    /** The sizes that an archive declares may be false, so the bytes are counted as they unpack. */
    private static void checkUnpackedSize(ZipFile zip, List<ZipArchiveEntry> parts) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        for (ZipArchiveEntry part : parts) {
            try (InputStream in = zip.getInputStream(part)) {
                for (int n = in.read(buffer); n >= 0; n = in.read(buffer)) {
                    total += n;
                    if (total > Limits.UNPACKED_BYTES || part.getSize() > Limits.UNPACKED_BYTES) {
                        throw new InputException("The workbook unpacks to more than the limit of "
                                + Limits.megabytes(Limits.UNPACKED_BYTES) + ". Copy the model's tables to a new one.");
                    }
                }
            }
        }
    }

    /** The library builds each row, each number and all the shared texts whole, so their sizes are checked first. */
    private static void checkCells(XMLInputFactory xml, ZipFile zip, ZipArchiveEntry part) throws IOException {
        int cellsInRow = 0;
        int texts = 0;
        boolean numeric = false;
        try (InputStream in = zip.getInputStream(part)) {
            XMLStreamReader reader = xml.createXMLStreamReader(in);
            boolean isSheet = false;
            while (reader.hasNext()) {
                if (reader.next() != XMLStreamConstants.START_ELEMENT) {
                    continue;
                }
                String element = reader.getLocalName();
                isSheet |= element.equals("sheetData");
                if (element.equals("si")) {
                    Limits.check(++texts, Limits.CELLS, "texts in the workbook");
                } else if (element.equals("row")) {
                    cellsInRow = 0;
                } else if (isSheet && element.equals("c")) {
                    String address = reader.getAttributeValue(null, "r");
                    if (++cellsInRow > Limits.SHEET_COLUMNS
                            || (address != null && !ADDRESS.matcher(address).matches())) {
                        throw damaged();
                    }
                    String type = reader.getAttributeValue(null, "t");
                    numeric = type == null || type.equals("n");
                } else if (numeric
                        && element.equals("v")
                        && reader.getElementText().length() > LONGEST_NUMBER) {
                    throw damaged();
                }
            }
        } catch (XMLStreamException e) {
            // Comments are drawn by parts that are not always well formed, and that are never read.
            if (!part.getName().endsWith(".vml")) {
                throw damaged();
            }
        }
    }
}
