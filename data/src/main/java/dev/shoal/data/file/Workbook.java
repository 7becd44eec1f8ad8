package dev.shoal.data.file;

import dev.shoal.data.InputException;
import dev.shoal.data.Limits;
import dev.shoal.data.Names;
import dev.shoal.data.cell.Grid;
import dev.shoal.data.cell.Line;
import dev.shoal.data.layout.HeaderSearch;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.xml.stream.XMLStreamException;

/**
 * An xlsx workbook. It is read from its XML, since the small libraries hide whether a formula was ever calculated, and
 * fail on a whole sheet for one cell that they do not know.
 */
final class Workbook {
    private final String file;
    private final XlsxPackage archive;
    /** The part of each sheet, by its name. */
    private final Map<String, String> sheets = new LinkedHashMap<>();

    private final List<String> texts = new ArrayList<>();
    private final DateStyles styles = new DateStyles();
    private boolean awaitsCalculation;

    Workbook(String file, byte[] content) {
        this.file = file;
        archive = new XlsxPackage(content);
        String main = part(archive.links(""), "officedocument").orElse("xl/workbook.xml");
        List<XlsxPackage.Link> links = archive.links(main);
        if (!archive.read(main, xml -> readContents(xml, links))) {
            throw XlsxPackage.damaged();
        }
        archive.read(part(links, "sharedstrings").orElse("xl/sharedStrings.xml"), this::readTexts);
        archive.read(part(links, "styles").orElse("xl/styles.xml"), styles::read);
    }

    List<String> sheets() {
        return List.copyOf(sheets.keySet());
    }

    String label(String sheet) {
        return file + ", sheet " + Names.quote(sheet);
    }

    /** The sheet named after the table, or else the only one that names any of its columns. */
    String sheetFor(HeaderSearch search, Consumer<String> notices) {
        if (sheets.size() == 1) {
            return sheets().get(0);
        }
        String table = search.schema().name();
        List<String> named = sheets().stream().filter(s -> Names.same(s, table)).toList();
        List<String> candidates = named.isEmpty()
                ? sheets().stream().filter(sheet -> hasHeader(sheet, search)).toList()
                : named;
        if (candidates.size() != 1) {
            throw new InputException("It is not clear which sheet holds the table. Name that one " + Names.quote(table)
                    + ". The sheets are: " + Names.list(sheets()) + ".");
        }
        if (named.isEmpty()) {
            notices.accept("Sheet " + Names.quote(candidates.get(0)) + " is read, since no other has such columns.");
        }
        return candidates.get(0);
    }

    Grid read(String sheet, Consumer<String> notices) {
        Grid grid = new Grid(label(sheet), Grid.Format.WORKBOOK);
        List<String> hiddenRows = new ArrayList<>();
        readRows(sheet, awaitsCalculation || asksForCalculation(sheet), (line, hidden) -> {
            grid.add(line);
            if (hidden) {
                hiddenRows.add(String.valueOf(line.number()));
            }
            return true;
        });
        if (!hiddenRows.isEmpty()) {
            notices.accept("Hidden rows are read like the others: " + Names.list(hiddenRows) + ".");
        }
        return grid;
    }

    private boolean hasHeader(String sheet, HeaderSearch search) {
        List<Line> top = new ArrayList<>();
        readRows(sheet, false, (line, hidden) -> top.add(line) && top.size() < HeaderSearch.ROWS);
        return search.bestScore(top) >= HeaderSearch.SCORE_PER_NAME;
    }

    /** A sheet says so only after its cells. */
    private boolean asksForCalculation(String sheet) {
        AtomicBoolean asks = new AtomicBoolean();
        readSheet(sheet, xml -> {
            while (!asks.get() && xml.nextWithin("worksheet")) {
                asks.set(xml.is("sheetCalcPr") && xml.isTrue("fullCalcOnLoad"));
            }
        });
        return asks.get();
    }

    private void readRows(String sheet, boolean uncalculated, SheetRows.Listener listener) {
        readSheet(sheet, xml -> new SheetRows(texts, styles, uncalculated).read(xml, listener));
    }

    private void readSheet(String sheet, XlsxPackage.Reading reading) {
        if (!archive.read(Objects.requireNonNull(sheets.get(sheet)), reading)) {
            throw XlsxPackage.damaged();
        }
    }

    private void readContents(XmlCursor xml, List<XlsxPackage.Link> links) throws XMLStreamException {
        while (xml.nextWithin("workbook")) {
            if (xml.is("sheet")) {
                String id = xml.attribute("id");
                String name = xml.attribute("name");
                links.stream()
                        .filter(link -> link.id().equals(id) && !link.type().equals("chartsheet"))
                        .forEach(link -> sheets.put(name, link.part()));
                Limits.check(sheets.size(), Limits.SHEETS, "sheets");
            } else if (xml.is("calcPr")) {
                awaitsCalculation = xml.isTrue("fullCalcOnLoad")
                        || xml.isFalse("calcCompleted")
                        || (xml.attribute("calcMode").equals("manual") && xml.isFalse("calcOnSave"));
            }
        }
        if (sheets.isEmpty()) {
            throw XlsxPackage.damaged();
        }
    }

    private void readTexts(XmlCursor xml) throws XMLStreamException {
        while (xml.nextWithin("sst")) {
            if (xml.is("si")) {
                texts.add(xml.text());
                Limits.check(texts.size(), Limits.CELLS, "texts in the workbook");
            }
        }
    }

    private static Optional<String> part(List<XlsxPackage.Link> links, String type) {
        return links.stream()
                .filter(link -> link.type().equals(type))
                .map(XlsxPackage.Link::part)
                .findFirst();
    }
}
