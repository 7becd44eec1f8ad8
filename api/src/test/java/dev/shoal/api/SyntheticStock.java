package dev.shoal.api;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** A synthetic Schaefer stock, fished down and then left to recover, in the three wide files of JABBA. */
final class SyntheticStock {
    static final double CAPACITY = 5000;

    private static final double GROWTH = 0.3;
    private static final double CV = 0.1;
    private static final int YEARS = 16;

    private SyntheticStock() {}

    /** The catches, two indices and their standard errors. The second series is the trawl. */
    static Path[] write(Path folder, String firstSeries) throws IOException {
        StringBuilder catches = new StringBuilder("Year,Catch\n");
        StringBuilder indices = new StringBuilder("Year," + firstSeries + ",trawl\n");
        StringBuilder errors = new StringBuilder(indices);
        Random random = new Random(1);
        double biomass = CAPACITY;
        for (int i = 0; i < YEARS; i++) {
            int year = 2001 + i;
            double taken = i < YEARS / 2 ? 650 : 150;
            double cpue = 0.01 * biomass * StrictMath.exp(CV * random.nextGaussian());
            double trawl = 0.5 * biomass * StrictMath.exp(CV * random.nextGaussian());
            catches.append(year + "," + taken + "\n");
            indices.append(String.format(Locale.ROOT, "%d,%.2f,%.0f\n", year, cpue, trawl));
            errors.append(year + "," + CV + "," + CV + "\n");
            biomass += GROWTH * biomass * (1 - biomass / CAPACITY) - taken;
        }
        return new Path[] {
            Files.writeString(folder.resolve("CatchSYN.csv"), catches),
            Files.writeString(folder.resolve("cpueSYN.csv"), indices),
            Files.writeString(folder.resolve("seSYN.csv"), errors)
        };
    }

    /** Of the sheets' names, each followed by its CSV text. */
    static Path workbook(Path path, String... sheets) throws IOException {
        try (OutputStream out = Files.newOutputStream(path);
                Workbook book = new Workbook(out, "Shoal", "1.0")) {
            for (int i = 0; i < sheets.length; i += 2) {
                Worksheet sheet = book.newWorksheet(sheets[i]);
                List<String> lines = sheets[i + 1].lines().toList();
                for (int row = 0; row < lines.size(); row++) {
                    String[] cells = lines.get(row).split(",");
                    for (int column = 0; column < cells.length; column++) {
                        sheet.value(row, column, cells[column]);
                    }
                }
            }
        }
        return path;
    }
}
