package dev.shoal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A synthetic stock whose catches have a row of totals, and whose index has plain standard errors. */
class TableFlagsTest {
    private static final String MODE = "mode surplus-production --data %s";

    @TempDir
    Path dir;

    @BeforeEach
    void writeTables() throws IOException {
        StringBuilder catches = new StringBuilder("Saison,gear,catch\n");
        StringBuilder index = new StringBuilder("year,value,se\n");
        for (int year = 2000; year < 2008; year++) {
            catches.append(year + ",long line,10\n" + year + ",trawl,30\n" + year + ",All,40\n");
            index.append(year + "," + (2020 - year) + ",2\n");
        }
        Files.writeString(dir.resolve("catch.csv"), catches);
        Files.writeString(dir.resolve("index.csv"), index);
    }

    @Test
    void eachMessageGivesTheFlagThatLeadsOn() throws IOException {
        assertThat(Outcome.of(MODE, dir).err()).contains("--rename catch:Saison=year");
        String named = MODE + " --rename catch:Saison=year";
        assertThat(Outcome.of(named, dir).err()).contains("--where 'catch:gear=long line,trawl'");
        String kept = named + " --where %s";
        String gears = "catch:gear=long line,trawl";
        assertThat(Outcome.of(kept, dir, gears).err())
                .containsPattern("Warning: .*--rename index:se=cv.*--rename index:se=se_natural");

        Path run = dir.resolve("run");
        Outcome done = Outcome.of(
                kept + " --table Index=%s --rename index:se=se_natural --out %s",
                dir,
                gears,
                dir.resolve("index.csv"),
                run);
        assertThat(done.err()).doesNotContain("--rename");
        assertThat(Files.readAllLines(run.resolve("tables/catch.csv"))).contains("2000,40");
        assertThat(Files.readAllLines(run.resolve("tables/index.csv"))).contains("index,2000,20,0.1");
    }

    @Test
    void columnsArePickedAfterTheFilesName() throws IOException {
        Files.writeString(dir.resolve("catch.csv"), "year,landings,effort\n2000,10,3\n");
        assertThat(Outcome.of(MODE, dir).err()).contains("with --table catch=FILE:a,b.");
    }

    @Test
    void aPickThatCannotApplyIsRefused() {
        assertThat(Outcome.of(MODE + " --where gear=trawl", dir).err()).contains("write a table");
        assertThat(Outcome.of(MODE + " --where cath:gear=trawl", dir).err()).contains("Did you mean 'catch'?");
        assertThat(Outcome.of(MODE + " --where catch:gear=a --where catch:gear=b", dir)
                        .err())
                .contains("twice");
    }
}
