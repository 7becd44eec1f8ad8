package dev.shoal.chains;

/** Values in ascending order, each with the place that it came from. None is NaN. */
final class Ranking {
    private final double[] sorted;
    private final int[] places;

    private Ranking(double[] sorted, int[] places) {
        this.sorted = sorted;
        this.places = places;
    }

    static Ranking of(double[] values) {
        int[] places = RadixOrder.of(values);
        double[] sorted = new double[values.length];
        for (int i = 0; i < sorted.length; i++) {
            sorted[i] = values[places[i]];
        }
        return new Ranking(sorted, places);
    }

    int size() {
        return sorted.length;
    }

    /** The value with {@code rank} others before it. */
    double value(int rank) {
        return sorted[rank];
    }

    int place(int rank) {
        return places[rank];
    }

    /** Type 7 of Hyndman and Fan (1996), rounded as R rounds it, since draws are compared with the result. */
    double quantile(double probability) {
        double position = 1 + (sorted.length - 1) * probability;
        double below = sorted[(int) position - 1];
        double above = sorted[(int) Math.ceil(position) - 1];
        double weight = position - Math.floor(position);
        return below == above ? below : (1 - weight) * below + weight * above;
    }

    /** The ranking of the distances from a finite centre. They ascend on each side of it, so a merge sorts them. */
    Ranking foldedAt(double centre) {
        int right = 0;
        while (right < sorted.length && sorted[right] < centre) {
            right++;
        }
        int left = right - 1;
        double[] distances = new double[sorted.length];
        int[] origins = new int[sorted.length];
        for (int i = 0; i < sorted.length; i++) {
            boolean leftIsNearer =
                    right == sorted.length || (left >= 0 && centre - sorted[left] < sorted[right] - centre);
            int rank = leftIsNearer ? left-- : right++;
            distances[i] = Math.abs(sorted[rank] - centre);
            origins[i] = places[rank];
        }
        return new Ranking(distances, origins);
    }

    /** The same values at new places, leaving out those whose new place is negative; {@code kept} remain. */
    Ranking movedTo(int[] newPlaces, int kept) {
        Ranking moved = new Ranking(new double[kept], new int[kept]);
        int next = 0;
        for (int rank = 0; rank < sorted.length; rank++) {
            int place = newPlaces[places[rank]];
            if (place >= 0) {
                moved.sorted[next] = sorted[rank];
                moved.places[next++] = place;
            }
        }
        return moved;
    }
}
