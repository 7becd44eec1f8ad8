package dev.shoal.report.document;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class HeadingTest {
    @Test
    void aStocksNameHeadsItsReportAndADescriptionGoesBeneath() {
        assertThat(Heading.of("Mode", "aspm", "Cape hake")).isEqualTo(new Heading("Mode: Cape hake", "Model: aspm."));
        String described = "a synthetic stock of forty years, with one index and no lengths";
        assertThat(Heading.of("Mode", "aspm", described).title()).isEqualTo("Mode: aspm");
        assertThat(Heading.of("Mode", "aspm", described).subtitle()).contains("synthetic stock of forty years");
        assertThat(Heading.of("Mode", "aspm", "the user's own tables")).isEqualTo(new Heading("Mode: aspm", ""));
    }
}
