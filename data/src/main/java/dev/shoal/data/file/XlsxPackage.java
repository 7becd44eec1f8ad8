package dev.shoal.data.file;

import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** The zip archive of a workbook, and the links between its parts (ECMA-376 part 2). */
final class XlsxPackage {
    /** A link from one part to another, whose type is such as "worksheet". */
    record Link(String id, String type, String part) {}

    /** Reads one part. */
    interface Reading {
        void from(XmlCursor xml) throws XMLStreamException;
    }

    private final byte[] content;

    /** Refuses an archive that is no workbook, or that would take unbounded time or memory. */
    XlsxPackage(byte[] content) {
        this.content = content;
        try (ZipFile zip = open()) {
            List<ZipArchiveEntry> parts = Collections.list(zip.getEntries());
            Limits.check(parts.size(), Limits.WORKBOOK_PARTS, "parts in the workbook");
            if (zip.getEntry("[Content_Types].xml") == null || zip.getEntry("xl/workbook.bin") != null) {
                throw new InputException("This is not an .xlsx workbook. Save an .ods, .xlsb or Numbers file as .xlsx;"
                        + " unpack a zip archive.");
            }
            checkUnpackedSize(zip, parts);
        } catch (IOException e) {
            throw damaged();
        }
    }

    static InputException damaged() {
        return new InputException("The workbook is damaged or incomplete. Open it in a spreadsheet and save it again"
                + " as .xlsx, or save the table as CSV.");
    }

    /** Returns false if there is no such part. */
    boolean read(String part, Reading reading) {
        try (ZipFile zip = open()) {
            Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
            Collections.list(zip.getEntries()).forEach(entry -> parts.putIfAbsent(entry.getName(), entry));
            ZipArchiveEntry entry = parts.get(part);
            if (entry != null) {
                try (InputStream in = zip.getInputStream(entry)) {
                    reading.from(new XmlCursor(parser().createXMLStreamReader(in)));
                }
            }
            return entry != null;
        } catch (IOException | XMLStreamException | IllegalArgumentException e) {
            throw damaged();
        }
    }

    /** The links of a part, or with "" those of the archive itself. */
    List<Link> links(String part) {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        List<Link> links = new ArrayList<>();
        read(folder + "_rels/" + part.substring(folder.length()) + ".rels", xml -> {
            while (xml.nextWithin("Relationships")) {
                if (xml.is("Relationship") && !xml.attribute("TargetMode").equals("External")) {
                    String type = xml.attribute("Type").toLowerCase(Locale.ROOT);
                    links.add(new Link(
                            xml.attribute("Id"),
                            type.substring(type.lastIndexOf('/') + 1),
                            resolve(folder, xml.attribute("Target"))));
                    Limits.check(links.size(), Limits.WORKBOOK_PARTS, "parts in the workbook");
                }
            }
        });
        return links;
    }

    private static String resolve(String folder, String target) {
        URI part = URI.create("/" + folder).resolve(target.replace(" ", "%20").replace('\\', '/'));
        return Objects.requireNonNullElse(part.getPath(), "").replaceFirst("^/", "");
    }

    private ZipFile open() throws IOException {
        return ZipFile.builder().setByteArray(content).get();
    }

    private static XMLInputFactory parser() {
        XMLInputFactory xml = XMLInputFactory.newDefaultFactory();
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // With no DTD these would only count the likes of &amp;, of which later Javas allow few.
        xml.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        xml.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        xml.setProperty("jdk.xml.maxElementDepth", "100");
        return xml;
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
}
