package dev.shoal.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;

/** Writes workbooks, and alters their parts as no spreadsheet would. */
final class Workbooks {
    static final String FIRST_SHEET = "xl/worksheets/sheet1.xml";

    private Workbooks() {}

    static byte[] of(Consumer<org.dhatim.fastexcel.Workbook> fill) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (var workbook = new org.dhatim.fastexcel.Workbook(out, "tests", "1.0")) {
            fill.accept(workbook);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** A sheet of the CSV text's cells, with its numbers in number cells. */
    static Worksheet sheet(org.dhatim.fastexcel.Workbook workbook, String name, String csv) {
        Worksheet sheet = workbook.newWorksheet(name);
        List<String> lines = csv.lines().toList();
        for (int r = 0; r < lines.size(); r++) {
            String[] cells = lines.get(r).split(",", -1);
            for (int c = 0; c < cells.length; c++) {
                if (cells[c].matches("-?\\d[\\d.E-]*")) {
                    sheet.value(r, c, new BigDecimal(cells[c]));
                } else if (!cells[c].isEmpty()) {
                    sheet.value(r, c, cells[c]);
                }
            }
        }
        return sheet;
    }

    /** The least that makes a workbook: one sheet with this content, and these elements after the list of sheets. */
    static byte[] bare(String settings, String sheet) {
        String links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        Map<String, String> parts = Map.of(
                "[Content_Types].xml",
                "<Types/>",
                "xl/workbook.xml",
                "<workbook xmlns:r='" + links + "'><sheets><sheet name='one' sheetId='1' r:id='a'/></sheets>" + settings
                        + "</workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Target='/" + FIRST_SHEET + "'/></Relationships>",
                FIRST_SHEET,
                "<worksheet>" + sheet + "</worksheet>");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(out)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return out.toByteArray();
    }

    /** The workbook with its first sheet's XML changed, and followed by this many megabytes of spaces. */
    static byte[] altered(byte[] workbook, UnaryOperator<String> change, int megabytes) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        byte[] spaces = " ".repeat(1 << 20).getBytes(UTF_8);
        try (var in = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                        .setByteArray(workbook)
                        .get();
                ZipOutputStream zip = new ZipOutputStream(out)) {
            zip.setLevel(Deflater.BEST_SPEED);
            for (var part : Collections.list(in.getEntries())) {
                String xml = new String(in.getInputStream(part).readAllBytes(), UTF_8);
                boolean chosen = part.getName().equals(FIRST_SHEET);
                zip.putNextEntry(new ZipEntry(part.getName()));
                zip.write((chosen ? change.apply(xml) : xml).getBytes(UTF_8));
                for (int i = 0; chosen && i < megabytes; i++) {
                    zip.write(spaces);
                }
            }
        }
        return out.toByteArray();
    }
}
