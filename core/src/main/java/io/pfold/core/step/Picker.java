package io.pfold.core.step;

import static io.pfold.core.kernel.Kernel.TILE;

import io.pfold.core.kernel.Kernel;

/** Copies the listed frames of many columns into a row. They mostly come in stretches, which go a vector at a time. */
final class Picker {
    /** The length of a row, since the last vector may reach past the tile. */
    static final int ROOM = TILE + 64;

    private final Kernel kernel;
    private final int[] sources = new int[TILE];
    private final int[] places = new int[TILE];
    private int[] frames = new int[0];
    private int from;
    private int count;
    private int pieces;
    private int reach;

    Picker(Kernel kernel) {
        this.kernel = kernel;
    }

    /** Takes so many frames of a list. Returns whether they are consecutive. */
    boolean choose(int[] listed, int first, int length) {
        frames = listed;
        from = first;
        count = length;
        int lanes = kernel.lanes();
        int made = 0;
        int highest = 0;
        int breaks = 0;
        for (int t = 0, run = lanes; t < length; t++, run++) {
            int frame = listed[first + t];
            boolean broken = t > 0 && frame != listed[first + t - 1] + 1;
            if (broken || run == lanes) {
                sources[made] = frame;
                places[made++] = t;
                highest = Math.max(highest, frame);
                breaks += broken ? 1 : 0;
                run = 0;
            }
        }
        pieces = made;
        reach = highest + lanes;
        return breaks == 0;
    }

    /** Zeros follow the chosen frames. */
    void copy(float[] column, float[] row) {
        if (3 * pieces > 2 * count || reach > column.length) {
            BasisTile.gather(column, frames, from, count, row);
        } else {
            kernel.copyVectors(column, sources, row, places, pieces);
            BasisTile.clearFrom(count, row);
        }
    }
}
