package dev.shoal.data;

import static dev.shoal.data.Fixtures.CATCH;
import static dev.shoal.data.Fixtures.INDEX;
import static dev.shoal.data.Fixtures.LENGTHS;
import static dev.shoal.data.Fixtures.MATURITY;
import static dev.shoal.data.Fixtures.bytes;
import static dev.shoal.data.Fixtures.faults;
import static dev.shoal.data.Fixtures.read;
import static dev.shoal.data.Fixtures.table;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest {
    @Test
    void readsTablesAtTheLimitsAndRefusesOneMore() {
        assertThat(table(CATCH, years(1000)).rows()).hasSize(1000);
        assertRefused(CATCH, years(1001), "limit is 1000 years");
        assertThat(table(LENGTHS, wide("", 1000)).rows()).hasSize(1000);
        assertRefused(LENGTHS, wide("", 1001), "limit is 1000");
        assertThat(table(INDEX, wide("s", 100)).rows()).hasSize(100);
        assertRefused(INDEX, wide("s", 101), "more than 100 different series");
        assertThat(table(MATURITY, "year,300\n1985,1").rows()).hasSize(1);
        assertRefused(MATURITY, "year,301\n1985,1", "limit of 300");
    }

    @Test
    void refusesOversizedFiles() {
        assertThat(faults(CATCH, bytes(new byte[Limits.FILE_BYTES + 1])))
                .singleElement()
                .asString()
                .contains("limit of 20 MB");
        assertRefused(CATCH, "year,catch_t\n" + "1,1\n".repeat(200_001), "200,000 rows");
        assertRefused(LENGTHS, wide("", 2000), "2,000 columns");
        assertRefused(CATCH, "x".repeat(300_000), "characters in one line");
        assertRefused(CATCH, wide("", 1999) + "1985\n".repeat(10_001), "filled or empty cells");
        assertRefused(INDEX, "series,year,value\n" + "x".repeat(65) + ",1985,1", "64 characters");
    }

    @Test
    void stopsCountingFaults() {
        InputException refusal = catchThrowableOfType(
                InputException.class, () -> read(CATCH, "year,catch_t\n" + "1985,x\n".repeat(5000)));
        assertThat(refusal.faults()).hasSize(1001);
        assertThat(refusal.getMessage()).hasLineCount(51).endsWith("and 951 more");
    }

    private static void assertRefused(TableSchema schema, String text, String limit) {
        assertThat(faults(schema, text)).singleElement().asString().contains(limit);
    }

    private static String years(int count) {
        return "year,catch_t\n" + joined(count, i -> (1500 + i) + ",1\n");
    }

    private static String wide(String prefix, int count) {
        return "year" + joined(count, i -> "," + prefix + i) + "\n1985" + ",1".repeat(count) + "\n";
    }

    private static String joined(int count, IntFunction<String> part) {
        return IntStream.rangeClosed(1, count).mapToObj(part).collect(Collectors.joining());
    }
}
