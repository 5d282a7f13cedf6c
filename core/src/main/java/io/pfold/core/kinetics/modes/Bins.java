package io.pfold.core.kinetics.modes;

import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.step.Axis;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/** A grid over one mode or two. The first mode's bin changes slowest along the numbers. */
public record Bins(List<String> modes, List<Axis> axes) implements Serializable {
    public int count() {
        return rows() * columns();
    }

    /** The bins along the first mode. */
    public int rows() {
        return axes.get(0).bins();
    }

    /** The bins along the second mode: 1 if there is none. */
    public int columns() {
        return axes.size() == 1 ? 1 : axes.get(1).bins();
    }

    /** Where a bin's centre lies on each mode. */
    public double[] centre(int bin) {
        double[] centre = new double[axes.size()];
        for (int k = 0; k < centre.length; k++) {
            int along = k == 0 ? bin / columns() : bin % columns();
            centre[k] = ((double) axes.get(k).edge(along) + axes.get(k).edge(along + 1)) / 2;
        }
        return centre;
    }

    /** Where each bin's centre lies on the first mode. */
    public double[] centres() {
        return IntStream.range(0, count()).mapToDouble(bin -> centre(bin)[0]).toArray();
    }

    /** The edges of the bins along one of the modes. */
    public double[] edges(int mode) {
        Axis axis = axes.get(mode);
        return IntStream.rangeClosed(0, axis.bins()).mapToDouble(axis::edge).toArray();
    }

    /** The bins that touch one, and that one itself. */
    IntStream around(int bin) {
        int columns = columns();
        return IntStream.range(0, 9)
                .filter(k -> within(bin / columns + k / 3 - 1, rows()) && within(bin % columns + k % 3 - 1, columns))
                .map(k -> bin + (k / 3 - 1) * columns + k % 3 - 1);
    }

    /** The bin of each frame of a shard. */
    int[] locate(Shard shard, Workspace work) {
        int[] bins = work.borrowInts(shard.frames());
        axes.get(0).binAll(shard.series(modes.get(0), work), shard.frames(), bins);
        if (axes.size() > 1) {
            float[] second = shard.series(modes.get(1), work);
            Axis axis = axes.get(1);
            for (int t = 0; t < shard.frames(); t++) {
                bins[t] = bins[t] * axis.bins() + axis.bin(second[t]);
            }
        }
        return bins;
    }

    private static boolean within(int index, int size) {
        return index >= 0 && index < size;
    }
}
