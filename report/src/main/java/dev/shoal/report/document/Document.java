package dev.shoal.report.document;

import dev.shoal.jobs.result.Warning;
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

    public Document(Heading heading, Verdict verdict, List<Section> sections) {
        this(heading.title(), heading.subtitle(), verdict, sections);
    }

    /** How far a result can be relied on. */
    public enum Tone {
        GOOD,
        CAUTION,
        BAD
    }

    /** Whether the result may be used, the evidence for that, and what to know first. */
    public record Verdict(Tone tone, String headline, String evidence, List<Warning> warnings) {}

    /** A part with a heading. One with no blocks is left out. */
    public record Section(String id, String title, List<Block> blocks) {
        public Section {
            blocks = blocks.stream().filter(block -> !block.isEmpty()).toList();
        }
    }
}
