package io.pfold.core.engine.shard;

import java.util.stream.IntStream;

/** Turns rows into columns a few at a time, so that each write to a column fills a line of the cache. */
public final class Transposer {
    private static final int ROWS = 32; // More writes longer runs, and takes cache.

    private final int[] picked;
    private final boolean inOrder;
    private final float[] block;
    private int rows;

    /** Keeps, of each row, the values at these positions. */
    public Transposer(int[] picked) {
        this.picked = picked.clone();
        inOrder = IntStream.range(0, picked.length).allMatch(k -> picked[k] == k);
        block = new float[ROWS * picked.length];
    }

    public void add(float[] row, int offset) {
        int at = rows++ * picked.length;
        if (inOrder) {
            System.arraycopy(row, offset, block, at, picked.length);
            return;
        }
        for (int c = 0; c < picked.length; c++) {
            block[at + c] = row[offset + picked[c]];
        }
    }

    void add(double[] row, int offset) {
        int at = rows++ * picked.length;
        for (int c = 0; c < picked.length; c++) {
            block[at + c] = (float) row[offset + picked[c]];
        }
    }

    public boolean isFull() {
        return rows == ROWS;
    }

    /** Writes the waiting rows into the columns, so that they end at {@code end}. */
    public void flush(float[][] columns, int end) {
        int width = picked.length;
        int first = end - rows;
        int c = 0;
        for (; c + 4 <= width; c += 4) {
            float[] one = columns[c];
            float[] two = columns[c + 1];
            float[] three = columns[c + 2];
            float[] four = columns[c + 3];
            for (int t = first, at = c; t < end; t++, at += width) {
                one[t] = block[at];
                two[t] = block[at + 1];
                three[t] = block[at + 2];
                four[t] = block[at + 3];
            }
        }
        for (; c < width; c++) {
            for (int t = first, at = c; t < end; t++, at += width) {
                columns[c][t] = block[at];
            }
        }
        rows = 0;
    }
}
