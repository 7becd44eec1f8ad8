package dev.shoal.autodiff.sparse;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Groups the columns of a symmetric matrix, so that the sum of each group's columns gives away all of their entries
 * (Curtis, Powell and Reid 1974). A hub is a column with many entries, as that of a variance which all states share.
 * It has a colour to itself, and its row is read from its column. Other columns of one colour share no row but a hub's.
 */
final class Colouring {
    final boolean[] hubs;

    /** Of each column. */
    final int[] colours;

    final int count;

    /** The pattern lists the columns of each row's entries, the diagonal included. */
    Colouring(int[][] pattern) {
        int n = pattern.length;
        int[] byLength = IntStream.range(0, n)
                .boxed()
                .sorted(Comparator.comparingInt(i -> -pattern[i].length))
                .mapToInt(Integer::intValue)
                .toArray();
        // Each hub takes a colour, and the others take about as many as the longest of them has entries.
        int hubCount = IntStream.range(0, n)
                .boxed()
                .min(Comparator.comparingInt(k -> k + pattern[byLength[k]].length))
                .orElse(0);
        hubs = new boolean[n];
        colours = new int[n];
        Arrays.fill(colours, -1);
        for (int k = 0; k < hubCount; k++) {
            hubs[byLength[k]] = true;
            colours[byLength[k]] = k;
        }
        int[] barredFor = new int[n];
        Arrays.fill(barredFor, -1);
        for (int column = 0; column < n; column++) {
            if (!hubs[column]) {
                bar(pattern, column, barredFor);
                int colour = hubCount;
                while (barredFor[colour] == column) {
                    colour++;
                }
                colours[column] = colour;
            }
        }
        count = 1 + Arrays.stream(colours).max().orElse(-1);
    }

    /** Marks the colours of the columns that share a row with this one. */
    private void bar(int[][] pattern, int column, int[] barredFor) {
        for (int row : pattern[column]) {
            if (!hubs[row]) {
                for (int other : pattern[row]) {
                    if (colours[other] >= 0) {
                        barredFor[colours[other]] = column;
                    }
                }
            }
        }
    }
}
