package dev.shoal.bugs.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.shoal.data.InputException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class DataFilesTest {
    private static final double NA = Double.NaN;

    /** N, and the matrix with rows (1 2 3) and (4 NA -6.5). */
    private static final BugsData EXPECTED = BugsData.of(
            Map.of("N", DataArray.of(List.of(), 2), "m", DataArray.of(List.of(2, 3), 1, 4, 2, NA, 3, -6.5)));

    static List<String> forms() {
        return List.of(
                "N <- 2L\n\"m\" <-\nstructure(c(1, 4, 2, NA, 3, -6.5), .Dim = c(2L, 3L))\n",
                "N <-\r\n2\r\n`m` <-\r\nstructure(c(1, 4, 2, NA, 3, -6.5), dim = 2:3, dimnames = list(\r\n"
                        + "    c(\"a\", \"b\\\"\"), NULL))\r\n",
                "N = 2; m = structure(.Data = c(1, 4, 2, NA_real_, 3, -65E-1), .Dim = as.integer(c(2, 3)))",
                "list(N = 0x1p+1, m = structure(c(1, 4, 2, NA, 3, -6.5), dim = 2:3))",
                "list(N = 2L, m = structure(c(1, 4, 2, NA, 3, -6.5), .Dim = c(2L, 3L)))",
                "jags.data <-\nlist(N = 2, m = structure(c(1, 4, 2, NA, 3, -6.5), .Dim = c(2, 3)))",
                "list(N = 2, m = structure(list(a = c(1, 4), b = c(2L, NA), c = c(3, -6.5)),"
                        + " class = \"data.frame\", row.names = c(NA, -2L)))",
                "\uFEFF# Data\nlist(N=2, m=structure(.Data=c(1,2,3, # first row\n4,NA,-6.5), .Dim=c(2,3)))",
                "list(N = 2)\nm[,1] m[,3] m[,2]\n1 3 2\n4 -6.5 NA\nEND\n",
                "{\"N\": 2, \"m\": [[1, 2, 3], [4, null, -6.5]]}",
                "{\"N\": [2], \"m\": [[true, 2, 3], [4, \"NA\", -6.5]], \"note\": \"synthetic\"}");
    }

    @ParameterizedTest
    @MethodSource("forms")
    void everyFormGivesTheSameArrays(String text) {
        assertThat(read(text).data()).isEqualTo(EXPECTED);
        DataFile wide = DataFile.of("data", text.getBytes(StandardCharsets.UTF_16));
        assertThat(DataFiles.read(List.of(wide)).data()).isEqualTo(EXPECTED);
    }

    @Test
    void threeDimensionsByRowTurnIntoColumns() {
        // a[i,j,k] = 100 i + 10 j + k
        DataArray expected = DataArray.of(List.of(2, 3, 2), 111, 211, 121, 221, 131, 231, 112, 212, 122, 222, 132, 232);
        for (String text : List.of(
                "list(a = structure(.Data = c(111,112,121,122,131,132,211,212,221,222,231,232), .Dim = c(2,3,2)))",
                "{\"a\": [[[111,112],[121,122],[131,132]], [[211,212],[221,222],[231,232]]]}",
                "a[,1,1] a[,1,2] a[,2,1] a[,2,2] a[,3,1] a[,3,2]\n"
                        + "111 112 121 122 131 132\n211 212 221\n222 231 232\nEND")) {
            assertThat(read(text).data().get("a")).contains(expected);
        }
    }

    @Test
    void columnsKeepTheirNamesAndPositions() {
        BugsData expected = read("N <- 1:3\nn <- c(0.5, NA, 1200.25)").data();
        for (String text : List.of(
                "N,n\n1,0.5\n2,\n3,1200.25\n",
                "\"\",\"N\",\"n\"\n\"1\",1,0.5\n\"2\",2,NA\n\"3\",3,1200.25\n",
                "sep=;\nN;n;site\n1;0,5;a\n2;NA;b\n3;1200,25;c\n",
                "Catches\nN\tn\n1\t0.5\n2\t\n3\t1200.25\n",
                "N n\n1 0.5\n2 NA\n3 1200.25\n",
                "structure(list(N = 1:3, n = c(0.5, NA, 1200.25)), class = \"data.frame\", row.names = c(NA, -3L))")) {
            assertThat(read(text).data()).as(text).isEqualTo(expected);
        }
    }

    @Test
    void noticesSayWhatWasAssumedOrLeftOut() {
        assertThat(read(forms().get(0)).notices()).isEmpty();
        assertThat(read(forms().get(2)).notices()).singleElement().asString().contains("by column", "'m'");
        assertThat(read(forms().get(7)).notices()).singleElement().asString().contains("by row", "'m'");
        assertThat(read("s <- \"hake\"\ne <- numeric(0)\n`a b` <- 1\nx <- -1:1").notices())
                .hasSize(3);
        assertThat(read("Catch (t),y\n1,2").notices())
                .singleElement()
                .asString()
                .contains("Left out", "Catch (t)");
    }

    @Test
    void initialValuesComeInSets() {
        List<BugsData> expected = List.of(read("a <- 1").data(), read("a <- 2").data());
        for (String text : List.of(
                "list(list(a = 1, .RNG.name = \"base::Super-Duper\"), list(a = 2, .RNG.seed = 3))",
                "list(a = 1)\nlist(a = 2)",
                "[{\"a\": 1}, {\"a\": 2}]")) {
            assertThat(DataFiles.readSets(new DataFile("inits", text), notice -> {}))
                    .isEqualTo(expected);
        }
    }

    @Test
    void filesMergeButNoNameIsGivenTwice() {
        DataFile first = new DataFile("a.R", "\nx <- 1");
        assertThat(DataFiles.read(List.of(first, new DataFile("b.csv", "y\n1\n2")))
                        .data()
                        .names())
                .containsExactly("x", "y");
        assertThatThrownBy(() -> DataFiles.read(List.of(first, new DataFile("b.json", "{\"x\": 1}"))))
                .hasMessageContaining("'x' is given twice: in a.R, line 2 and in b.json, line 1");
    }

    /** A ~ stands for a line's end. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '$', textBlock = """
            list(m = structure(c(1,2,3,4), .Dim = c(2,2)))              | 'm' could be filled in two orders
            list(m = structure(.Data = 1:4, dim = c(2,2)))              | two orders
            d <- list(m = structure(.Data = 1:4, .Dim = c(2,2)))        | two orders
            x <- 1~m <- structure(1:5, dim = 2:3)                       | line 2: 'm' has 5 values
            m <- structure(1, .Dim = c(1e9, 1e9, 1e30))                 | has 1 values
            m <- structure(1:4, .dim = c(2,2))                          | as dim or .Dim
            x <- 1:1e9                                                  | more than 1000000 values
            x <- c(1:900000, 1:900000)                                  | more than 1000000 values
            x <- 1:NA                                                   | whole numbers
            x <- 1~~y <- rep(0, 3)                                      | line 3: The file is read as data
            x <- 1/3                                                    | Arithmetic is not evaluated
            x <- c(1 2)                                                 | Expected a comma
            x <- c(1,~2,~                                               | line 3: Expected a number or NA
            x <- c(1, "2")                                              | mixes numbers with text
            x <- 1e999                                                  | too large
            list(1, 2)                                                  | has no name
            x[] y[]~1 2~3~4 5~END                                       | line 3: The row does not have 2 values
            x[] y[]~1 2                                                 | Expected END
            y[,1] y[,3]~1 2~END                                         | each of its columns once
            {"m": [[1, 2],~[3]]}                                        | line 2: 'm' has rows of different lengths
            {"m": [1, [2]]}                                             | different lengths
            {"m": [1, "two"]}                                           | the text 'two'
            {"m": 1, "m": 2}                                            | given twice
            {"m":~[1, NA]}                                              | line 2: This is not valid JSON
            x,y~1,2~3,four                                              | row 3, column 'y'
            x~1~~3                                                      | row 3: This row has no values
            1,2~3,4                                                     | No header
            model { x <- 1 }                                            | This is a model
            ~                                                           | empty
            """)
    void refusalsGiveThePlaceAndTheCause(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    @Test
    void deepNestingIsRefusedAndLongTextIsNot() {
        for (String text : List.of("x <- " + "c(".repeat(100_000), "{\"x\": " + "[".repeat(100_000))) {
            assertThatThrownBy(() -> read(text)).hasMessageContaining("levels of brackets");
        }
        String padding = "# a comment\n".repeat(20_000);
        assertThat(read(padding + "s <- \"" + "a\\n".repeat(50_000) + "\"\nx <- 1")
                        .data()
                        .names())
                .containsExactly("x");
    }

    @Test
    void theCanonicalTextKeepsEveryBit() {
        double[] cells =
                new Random(1).longs(600).mapToDouble(Double::longBitsToDouble).toArray();
        BugsData data = BugsData.of(Map.of(
                "random", DataArray.of(List.of(20, 1, 30), cells),
                "NA", DataArray.of(List.of(1, 1), NA),
                "list", DataArray.of(List.of(6), -0.0, 0.1, 1e15, Double.MIN_VALUE, Double.MAX_VALUE, -1 / 0.0)));
        assertThat(BugsData.parse(data.text())).isEqualTo(data);
        assertThat(read(data.text()).data()).isEqualTo(data);
        assertThat(BugsData.parse(BugsData.EMPTY.text())).isEqualTo(BugsData.EMPTY);
        assertThat(EXPECTED.text())
                .isEqualTo("\"N\" <- 2\n\"m\" <- structure(c(1, 4, 2, NA, 3, -6.5), .Dim = c(2L, 3L))\n");
    }

    @Test
    void damagedFilesAreReadOrRefusedButNeverCrash() {
        List<String> samples = new ArrayList<>(forms());
        samples.addAll(List.of("x,y\n1,2.5\n3,NA\n", "x;y\n1;2,5\n", "[{\"a\": [[], []]}, {\"a\": [NaN]}]"));
        String[] pieces = "( ) [ ] { } , ; : = <- \" ' ` # - . 0 1e9 NA Inf NULL END c( list( structure( dim= \n \\ \0"
                .split(" ", -1);
        Random random = new Random(8);
        int accepted = 0;
        for (int trial = 0; trial < 12_000; trial++) {
            StringBuilder text = new StringBuilder(samples.get(trial % samples.size()));
            for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
                int at = random.nextInt(text.length() + 1);
                text.replace(
                        at, at + random.nextInt(5), random.nextBoolean() ? "" : pieces[random.nextInt(pieces.length)]);
            }
            try {
                BugsData data = read(text.toString()).data();
                assertThat(BugsData.parse(data.text())).as("%s", text).isEqualTo(data);
                accepted++;
            } catch (InputException e) {
                assertThat(e.getMessage()).as("%s", text).contains("data");
            } catch (RuntimeException e) {
                throw new AssertionError(text.toString(), e);
            }
        }
        assertThat(accepted).isBetween(500, 6000);
    }

    private static DataFiles.Reading read(String text) {
        return DataFiles.read(List.of(new DataFile("data", text)));
    }
}
