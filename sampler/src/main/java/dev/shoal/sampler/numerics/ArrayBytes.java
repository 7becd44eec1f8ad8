package dev.shoal.sampler.numerics;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;

/** Arrays as a checkpoint holds them: big-endian, each after its length. */
public final class ArrayBytes {
    private ArrayBytes() {}

    public static void write(DataOutputStream out, double[] values) throws IOException {
        out.writeInt(values.length);
        for (double value : values) {
            out.writeDouble(value);
        }
    }

    public static void write(DataOutputStream out, int[] values) throws IOException {
        out.writeInt(values.length);
        for (int value : values) {
            out.writeInt(value);
        }
    }

    /** The number of rows is not written. */
    public static void writeRows(DataOutputStream out, double[][] rows) throws IOException {
        for (double[] row : rows) {
            write(out, row);
        }
    }

    public static double[] readDoubles(DataInputStream in) throws IOException {
        return readDoubles(in, in.readInt());
    }

    /** Where the length has been read already. */
    public static double[] readDoubles(DataInputStream in, int length) throws IOException {
        double[] values = new double[length];
        for (int i = 0; i < length; i++) {
            values[i] = in.readDouble();
        }
        return values;
    }

    public static int[] readInts(DataInputStream in) throws IOException {
        int[] values = new int[in.readInt()];
        for (int i = 0; i < values.length; i++) {
            values[i] = in.readInt();
        }
        return values;
    }

    public static double[][] readRows(DataInputStream in, int count) throws IOException {
        double[][] rows = new double[count][];
        for (int i = 0; i < count; i++) {
            rows[i] = readDoubles(in);
        }
        return rows;
    }
}
