package dev.shoal.chains;

/**
 * The permutation that sorts an array of doubles, which the JDK's sorts do not give without boxing.
 *
 * <p>Each value becomes an integer key with the same order. A radix sort orders the leading 33 bits of the keys'
 * range, packed above the index in one long; the few runs that share those bits are then sorted in the same way.
 */
final class RadixOrder {
    private static final int DIGIT_BITS = 11;
    private static final int DIGIT_MASK = (1 << DIGIT_BITS) - 1;
    private static final int PREFIX_BITS = 3 * DIGIT_BITS;
    private static final int INDEX_BITS = Long.SIZE - PREFIX_BITS;
    private static final int SHORT_RUN = 48;

    private RadixOrder() {}

    /** The indices of {@code values} from least to greatest. None may be NaN. */
    static int[] of(double[] values) {
        int[] order = new int[values.length];
        for (int i = 0; i < order.length; i++) {
            order[i] = i;
        }
        sort(values, order, 0, order.length);
        return order;
    }

    private static void sort(double[] values, int[] order, int from, int to) {
        if (to - from <= SHORT_RUN) {
            insertionSort(values, order, from, to);
            return;
        }
        long[] items = new long[to - from];
        long least = Long.MAX_VALUE;
        long greatest = Long.MIN_VALUE;
        for (int i = 0; i < items.length; i++) {
            items[i] = key(values[order[from + i]]);
            least = Math.min(least, items[i]);
            greatest = Math.max(greatest, items[i]);
        }
        if (least == greatest) {
            return;
        }
        int dropped = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(greatest - least) - PREFIX_BITS);
        pack(items, least, dropped, order, from);
        long[] sorted = new long[items.length];
        distribute(items, sorted, INDEX_BITS);
        distribute(sorted, items, INDEX_BITS + DIGIT_BITS);
        distribute(items, sorted, INDEX_BITS + 2 * DIGIT_BITS);
        unpackAndSortRuns(sorted, values, order, from);
    }

    private static long key(double value) {
        long bits = Double.doubleToRawLongBits(value);
        return bits ^ ((bits >> 63) >>> 1);
    }

    private static void pack(long[] keys, long least, int dropped, int[] order, int from) {
        for (int i = 0; i < keys.length; i++) {
            keys[i] = (((keys[i] - least) >>> dropped) << INDEX_BITS) | order[from + i];
        }
    }

    private static void distribute(long[] source, long[] target, int shift) {
        int[] next = new int[DIGIT_MASK + 2];
        for (long item : source) {
            next[((int) (item >>> shift) & DIGIT_MASK) + 1]++;
        }
        for (int digit = 1; digit <= DIGIT_MASK; digit++) {
            next[digit] += next[digit - 1];
        }
        for (long item : source) {
            target[next[(int) (item >>> shift) & DIGIT_MASK]++] = item;
        }
    }

    private static void unpackAndSortRuns(long[] items, double[] values, int[] order, int from) {
        int runStart = 0;
        for (int i = 0; i < items.length; i++) {
            order[from + i] = (int) items[i] & Integer.MAX_VALUE;
            if (i + 1 == items.length || (items[i] ^ items[i + 1]) >>> INDEX_BITS != 0) {
                if (i > runStart) {
                    sort(values, order, from + runStart, from + i + 1);
                }
                runStart = i + 1;
            }
        }
    }

    private static void insertionSort(double[] values, int[] order, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            int index = order[i];
            int place = i;
            while (place > from && values[order[place - 1]] > values[index]) {
                order[place] = order[place - 1];
                place--;
            }
            order[place] = index;
        }
    }
}
