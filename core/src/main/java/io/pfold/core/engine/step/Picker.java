package io.pfold.core.engine.step;

import static io.pfold.core.engine.kernel.Kernel.TILE;

import io.pfold.core.engine.kernel.Kernel;

/** Copies the listed frames of many columns into a row. They mostly come in stretches, which go a vector at a time. */
final class Picker {
    /** The length of a row, since the last vector may reach past the tile. */
    static final int ROOM = TILE + 64;

    /** Fewer do not repay the search for stretches. */
    private static final int FEWEST_COLUMNS = 8;

    private final Kernel kernel;
    private final int[] starts = new int[TILE + 1];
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

    /** Takes so many frames of a list, for so many columns. Returns whether they are consecutive. */
    boolean choose(int[] listed, int first, int length, int columns) {
        frames = listed;
        from = first;
        count = length;
        if (columns < FEWEST_COLUMNS) {
            pieces = length;
            return areConsecutive(listed, first, length);
        }
        int stretches = findStretches(listed, first, length, starts);
        int lanes = kernel.lanes();
        int made = 0;
        int highest = 0;
        for (int k = 0; k < stretches; k++) {
            int frame = listed[first + starts[k]];
            for (int t = starts[k], end = starts[k + 1]; t < end; t += lanes, frame += lanes) {
                sources[made] = frame;
                places[made++] = t;
            }
            highest = Math.max(highest, frame);
        }
        pieces = made;
        reach = highest;
        return stretches == 1;
    }

    private static boolean areConsecutive(int[] listed, int first, int length) {
        int t = 1;
        while (t < length && listed[first + t] == listed[first] + t) {
            t++;
        }
        return t == length;
    }

    /** Lists where each stretch starts, and then the end, without a branch. */
    private static int findStretches(int[] listed, int first, int length, int[] starts) {
        int found = 1;
        for (int t = 1; t < length; t++) {
            int gap = listed[first + t] - listed[first + t - 1] - 1;
            starts[found] = t;
            found += (gap | -gap) >>> 31;
        }
        starts[found] = length;
        return found;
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
