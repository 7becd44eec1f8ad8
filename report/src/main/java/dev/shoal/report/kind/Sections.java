package dev.shoal.report.kind;

import dev.shoal.report.document.Block;
import dev.shoal.report.document.Document;
import dev.shoal.report.document.Document.Section;
import dev.shoal.report.document.Heading;
import dev.shoal.report.document.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Gathers the sections of a report. One with nothing to show is left out. */
final class Sections {
    private final List<Section> sections = new ArrayList<>();
    private final String mark;

    /** The mark ends each title if the numbers cannot be trusted, since tables and figures get copied. */
    Sections(String mark) {
        this.mark = mark;
    }

    Sections add(String id, String title, Block... blocks) {
        return add(id, title, List.of(), blocks);
    }

    Sections add(String id, String title, List<? extends Block> blocks, Block... more) {
        Stream<Block> all = Stream.concat(blocks.stream(), Stream.of(more));
        return addUnmarked(
                new Section(id, title, all.map(block -> block.retitled(mark)).toList()));
    }

    Sections addUnmarked(Section section) {
        sections.add(section);
        return this;
    }

    Document document(Heading heading, Verdict verdict, Section inputs) {
        return new Document(heading.title(), heading.subtitle(), verdict, addUnmarked(inputs).sections);
    }
}
