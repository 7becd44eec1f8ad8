package dev.shoal.report.document;

import java.util.List;

/**
 * All that a report says, with no markup and nothing of any one model. The script draws it.
 *
 * @param sections the first holds what a reader needs most, and is shown even where scripts do not run
 */
public record Document(String title, String subtitle, Verdict verdict, List<Section> sections) {
    public Document {
        subtitle = Phrases.upper(subtitle);
        sections = sections.stream().filter(each -> !each.blocks().isEmpty()).toList();
    }

    /** A part with a heading. One with no blocks is left out. */
    public record Section(String id, String title, List<Block> blocks) {
        /** A table with more rows is folded. */
        private static final int LONGEST_OPEN = 60;
        /** Of one table. More would make a page slow to open. */
        private static final int MOST_ROWS = 1500;

        public Section {
            blocks = blocks.stream()
                    .filter(block -> !block.isEmpty())
                    .map(block -> block instanceof Block.Table table ? table.limited(LONGEST_OPEN, MOST_ROWS) : block)
                    .toList();
        }
    }
}
