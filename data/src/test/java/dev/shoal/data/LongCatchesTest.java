package dev.shoal.data;

import static dev.shoal.data.Fixtures.faults;
import static dev.shoal.data.Fixtures.lines;
import static dev.shoal.data.Fixtures.read;
import static dev.shoal.data.Fixtures.rename;
import static dev.shoal.data.Fixtures.where;
import static org.assertj.core.api.Assertions.assertThat;

import dev.shoal.data.file.TableSource;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Catches with several rows for a year. Every file that is read holds 0.3 t for 1998 and 7 t for 1999. */
class LongCatchesTest {
    private static final TableSchema CATCH = Fixtures.CATCH.summed("catch_t");
    private static final String CLEAN = "year,catch_t\n1998,0.3\n1999,7\n";

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "year,fleet,catch~1998,a,0.1~1998,b,0.2~1999,a,7|added up over 'fleet' (a, b)",
                "year,Engin,catch~1998,a,0.1~1998,b,0.2~1999,a,3~1999,b,4|added up over 'Engin'",
                "year,area,gear,landings~1998,27,a,0.1~1998,34,a,0.2~1999,27,a,3~1999,27,b,4|(27, 34) and 'gear'",
                "year,quarter,catch~1998,1,0.1~1998,2,0.2~1999,1,7|may be short: 1999 (no 2)",
                "year,month,catch~1998,Jan,0.1~1998,Feb,0.2~1999,Jan,NA~1999,Feb,7|1999 (no Jan)",
                "year,season,a,b~1998,1,0.1,~1998,2,0.1,0.1~1999,1,1,2~1999,2,2,2|added up over 'season'",
                "year,fleet,catch~1998,All,0.3~1999,a,3~1999,All others,4|added up",
                "year,fleet,quarter,catch~1998,a,all,0.1~1998,b,1,0.2~1999,b,1,3~1999,b,2,4|1998 (no 2)",
                "year,fleet,catch,unit~1998,a,0.1,t~1998,b,0.2,Tonnes~1999,a,7,t|added up",
                "year,catch,units~1998,0.3,kt~1999,7,kt|are in 'kt', and are not converted",
                "season,catch~1998/99,0.3~1999/00,7|'1998/99' is read as the year 1998",
                "Catch by year~Fishing year;a;b~1998/1999;0,1;0,2~1999-00;3;4|'Fishing year' is read as 'year'",
                "Season,Catch (t/year)~1998,0.3~1999,7|'Season' is read as 'year'",
                "timeC,obsC,timeI,obsI~1998,0.3,1998.5,2~1999,7,,~,,2000.5,3|not used: timeI, obsI",
                "timeC obsC~1998 0.1~1998.5 0.2~1999 3~1999.5 4|added up over its times (0, 0.5)",
                "year,type,value~1998,catch,0.3~1998,cpue,2~1999,Landings,7~1999,effort,9|not these: cpue, effort",
                "year,catch,type~1998,0.3,survey~1999,7,landings|not used: type",
                "year,area,landings~1998,27,0.3~1999,27,7|not used: area"
            })
    void areReadWithANotice(String text, String notice) {
        Fixtures.Result result = read(CATCH, lines(text));
        assertThat(result.csv()).isEqualTo(CLEAN);
        assertThat(result.notices()).anyMatch(each -> each.contains(notice));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '"',
            value = {
                "year,fleet,catch~1998,a,1~1998,b,2~1998,A,3|Row 2 already has year 1998, fleet 'A'",
                "year,quarter,catch~1998,1,1~1998,2,2~1998,01,1|Row 2 already has",
                "year,fleet,catch,id~1998,a,1,r1~1998,b,2,r2~1998,a,1,r3|Row 2 already has",
                "year,catch,status~1998,1,old~1998,2,new~1999,1,old~1999,2,new|where catch:status=old",
                "year,catch,who~1997,1,al~1998,1,al~1999,2,al~1999,2,bo|Row 4 already has",
                "year,catch,trips~1998,1,5~1998,1,6~1999,2,5~1999,2,6|They differ in 'trips'",
                "year,catch~1998,1~1998/99,1|Row 2 already has",
                "year,fleet,catch~1998,a,1~1998,b,2~1998,All,4|where catch:fleet=a,b",
                "fleet,year,catch~a,1998,1~b,1998,2~Total,1998,3|'Total' looks like the total",
                "year,quarter,catch~1998,1,1~1998,2,2~1998,annual,3|'annual' looks like the total",
                "year,fleet,catch~1998,a,1~1998,b,2~1998,,3|The label is blank",
                "year,fleet,catch~1998,a,1~1998,b,2~1998,Z,3~1999,a,4~1999,b,1~1999,Z,5|'Z' is the total",
                "year,what,catch~1998,trawl,1~1998,cpue,2~1999,trawl,1~1999,cpue,2|'cpue' does not look like",
                "year,fleet,catch,units~1998,a,1,t~1998,b,2000,kg|mixes units",
                "year,fleet,stock,catch~1998,a,cod,1~1998,b,hake,2|where catch:stock=cod",
                "year,fleet,landings,trips~1998,a,1,9~1998,b,2,8|'trips' does not look like one fleet",
                "year,fleet,catch~1998,a,~1998,b,NA|No row of this year has a value",
                "year,fleet,catch~1998,a,1~1998,b,-999|'-999' is not allowed",
                "year,fleet,catch~1997,a,1~1997,b,1~1999,a,1|no row for year 1998",
                "year,metric,value~1998,catch,3~1998,landings,2|Row 2 already has",
                "year,metric,value~1998,landings,3~1998,discards,2|where catch:metric=landings",
                "year,metric,value~1998,index,3|No row seems to belong",
                "year,fleet,value~1998,a,3~1998,b,2|The column is missing",
                "year,catch~1998/2001,3|neither a year nor a split year",
                "start year,end year,catch~1998,1999,3|could be the year"
            })
    void areRefusedWhereASumCouldBeFalse(String text, String message) {
        assertThat(faults(CATCH, lines(text))).allMatch(fault -> fault.contains(message));
    }

    @Test
    void picksAreTheWayOut() {
        TableSource totals = lines("fleet,year,catch~a,1998,0.1~b,1998,0.2~a,1999,7~Total,1998,0.3~Total,1999,7");
        assertThat(read(CATCH, totals.with(where("Fleet", "A", "b"))).csv()).isEqualTo(CLEAN);
        assertThat(read(CATCH, totals.with(where("fleet", "Total"))).csv()).isEqualTo(CLEAN);
        TableSource discards = lines("year,type,value~1998,landings,0.1~1998,discards,0.2~1999,landings,7~1999,cpue,1");
        assertThat(read(CATCH, discards.with(where("type", "landings", "discards")))
                        .csv())
                .isEqualTo(CLEAN);
        assertThat(read(
                                CATCH,
                                lines("year,cell,catch~1998,5,0.1~1998,6,0.2~1999,5,7")
                                        .with(rename("cell", "fleet")))
                        .csv())
                .isEqualTo(CLEAN);
        assertThat(read(CATCH, lines("Saison;Prises~1998;0,3~1999;7").with(rename("saison", "year")))
                        .csv())
                .isEqualTo(CLEAN);
        assertThat(read(CATCH, lines("year,catch,removals~1998,1,0.3~1999,1,7").with(rename("removals", "catch")))
                        .csv())
                .isEqualTo(CLEAN);
    }

    @Test
    void noPickIsIgnored() {
        TableSource file = lines("year,fleet,catch~1998,trawl,1");
        assertThat(faults(CATCH, file.with(where("flete", "trawl"))).get(0)).contains("Did you mean 'fleet'?");
        assertThat(faults(CATCH, file.with(where("fleet", "trawl", "trwal"))).get(0))
                .contains("No row has 'trwal'");
        assertThat(faults(CATCH, file.with(rename("Saison", "year"))).get(0)).contains("no such column to rename");
        assertThat(faults(CATCH, file.with(rename("fleet", "yaer"))).get(0)).contains("Did you mean 'year'?");
        assertThat(faults(CATCH, TableSource.picksAlone("picks", where("fleet", "a")))
                        .get(0))
                .contains("no table to pick from");
    }

    @Test
    void aTableWithFleetsKeepsThemApartAndAddsNoMean() {
        TableSchema byFleet = TableSchema.of(
                        "catch",
                        "Catches",
                        Fixtures.YEAR,
                        Column.text("fleet", "fleet"),
                        Column.number("catch_t", "catch").additive(),
                        Column.number("weight_g", "mean weight"))
                .as(TableSchema.Role.CATCH)
                .key("year", "fleet");
        String text = "year,fleet,quarter,catch_t,weight_g~1998,a,1,1,9~1998,b,1,4,8~1998,a,2,2,";
        assertThat(read(byFleet, lines(text + "9")).csv())
                .isEqualTo("year,fleet,catch_t,weight_g\n1998,a,3,9\n1998,b,4,8\n");
        assertThat(faults(byFleet, lines(text + "7")))
                .singleElement()
                .asString()
                .contains("cannot be added up");
    }

    @Property(seed = "5", tries = 50)
    void anyBreakdownInAnyOrderGivesTheTotalsAndAnyRowTwiceIsRefused(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> rows = new ArrayList<>();
        StringBuilder clean = new StringBuilder("year,catch_t\n");
        for (int year = 1990; year < 1996; year++) {
            long total = 0;
            for (int part = 0; part < 12; part++) {
                int hundredths = random.nextInt(100_000);
                if (part == 0 || random.nextInt(4) > 0) {
                    total += hundredths;
                    rows.add("g" + part % 3 + "," + year + "," + (1 + part / 3) + ","
                            + BigDecimal.valueOf(hundredths, 2));
                }
            }
            clean.append(year + ","
                    + BigDecimal.valueOf(total, 2).stripTrailingZeros().toPlainString() + "\n");
        }
        Collections.shuffle(rows, random);
        String text = "gear,year,quarter,catch~" + String.join("~", rows);
        assertThat(read(CATCH, lines(text)).csv()).isEqualTo(clean.toString());
        assertThat(faults(CATCH, lines(text + "~" + rows.get(0))))
                .singleElement()
                .asString()
                .contains("Row 2 already has");
    }
}
