package io.pfold.plugins.geometry;

import io.pfold.spi.PeriodicBox;
import io.pfold.spi.Schema;
import java.util.Arrays;

/** Finds the pairs of atoms within a cutoff, in time that grows as the atoms do. It takes a box of any shape. One thread uses it. */
public final class CellList {
    /** Takes a pair, as places among the inputs of a CV. */
    @FunctionalInterface
    public interface Visitor {
        void visit(int one, int other, float square);
    }

    private final int[] first;
    private final int[] second;
    private final float cutoff;
    private final PeriodicBox box = new PeriodicBox();
    private final double[][] edges = new double[3][3];

    /** The rows turn a position into fractions of the edges. */
    private final double[][] inverse = new double[3][3];

    private final int[] counts = new int[3];
    private final Sorted ones;
    private final Sorted others;

    public CellList(int[] first, int[] second, float cutoff) {
        this.first = first;
        this.second = second;
        this.cutoff = cutoff;
        ones = new Sorted(first);
        others = new Sorted(second);
    }

    /** Visits each atom of the first set with each other atom of the second that is near it. */
    public void forEachPair(float[][] in, int frame, Visitor visitor) {
        box.load(in, frame);
        if (!layOut(in, frame)) {
            forAllPairs(in, frame, visitor);
            return;
        }
        ones.sort(in, frame);
        others.sort(in, frame);
        int[] at = new int[3];
        float[] shift = new float[3];
        for (int cell = 0; cell < counts[0] * counts[1] * counts[2]; cell++) {
            for (int near = 0; near < 27 && ones.starts[cell] < ones.starts[cell + 1]; near++) {
                at[0] = cell / (counts[1] * counts[2]) + near / 9 - 1;
                at[1] = cell / counts[2] % counts[1] + near / 3 % 3 - 1;
                at[2] = cell % counts[2] + near % 3 - 1;
                visitCells(cell, wrap(at, shift), shift, visitor);
            }
        }
    }

    /** Returns the cell at some indices, and writes the box vectors that lead there. */
    private int wrap(int[] at, float[] shift) {
        Arrays.fill(shift, 0);
        int cell = 0;
        for (int k = 0; k < 3; k++) {
            int boxes = at[k] < 0 ? -1 : at[k] < counts[k] ? 0 : 1;
            cell = cell * counts[k] + at[k] - boxes * counts[k];
            for (int axis = 0; axis < 3 && boxes != 0; axis++) {
                shift[axis] += (float) (boxes * edges[k][axis]);
            }
        }
        return cell;
    }

    private void visitCells(int cell, int near, float[] shift, Visitor visitor) {
        float[] xyz = others.xyz;
        float most = cutoff * cutoff;
        for (int i = ones.starts[cell]; i < ones.starts[cell + 1]; i++) {
            float x = ones.xyz[3 * i] - shift[0];
            float y = ones.xyz[3 * i + 1] - shift[1];
            float z = ones.xyz[3 * i + 2] - shift[2];
            for (int j = others.starts[near]; j < others.starts[near + 1]; j++) {
                float dx = xyz[3 * j] - x;
                float dy = xyz[3 * j + 1] - y;
                float dz = xyz[3 * j + 2] - z;
                float square = dx * dx + dy * dy + dz * dz;
                if (square < most && ones.atoms[i] != others.atoms[j]) {
                    visitor.visit(ones.atoms[i], others.atoms[j], square);
                }
            }
        }
    }

    private void forAllPairs(float[][] in, int frame, Visitor visitor) {
        double[] d = new double[3];
        for (int one : first) {
            for (int other : second) {
                box.bond(in, frame, one, other, d);
                if (Vectors.dot(d, d) < cutoff * cutoff && one != other) {
                    visitor.visit(one, other, (float) Vectors.dot(d, d));
                }
            }
        }
    }

    /** Whether the box holds two cutoffs each way, so that no pair has two images within one. Without a box, one is made up. */
    private boolean layOut(float[][] in, int frame) {
        boolean none = true;
        for (int k = 0; k < Schema.BOX_VALUES; k++) {
            edges[k / 3][k % 3] = in[in.length - Schema.BOX_VALUES + k][frame];
            none &= edges[k / 3][k % 3] == 0;
        }
        for (int axis = 0; axis < 3 && none; axis++) {
            float low = Float.POSITIVE_INFINITY;
            float high = Float.NEGATIVE_INFINITY;
            for (int at = axis; at < in.length - Schema.BOX_VALUES; at += 3) {
                low = Math.min(low, in[at][frame]);
                high = Math.max(high, in[at][frame]);
            }
            edges[axis][axis] = high - low + 3 * cutoff;
        }
        // Far more cells than atoms would only be looked through.
        int most = 2 + (int) (2 * Math.cbrt(Math.max(first.length, second.length)));
        for (int k = 0; k < 3; k++) {
            Vectors.cross(edges[(k + 1) % 3], edges[(k + 2) % 3], inverse[k]);
            double volume = Vectors.dot(inverse[k], edges[k]);
            double height = Math.abs(volume) / Math.sqrt(Vectors.dot(inverse[k], inverse[k]));
            counts[k] = (int) Math.min(most, height / cutoff);
            for (int axis = 0; axis < 3; axis++) {
                inverse[k][axis] /= volume;
            }
        }
        return counts[0] > 1 && counts[1] > 1 && counts[2] > 1;
    }

    /** A set of atoms, moved into the box and in the order of their cells. */
    private final class Sorted {
        private final int[] set;
        private final int[] cells;
        private final float[] unsorted;
        private final int[] atoms;
        private final float[] xyz;
        private int[] starts = {};

        Sorted(int[] set) {
            this.set = set;
            cells = new int[set.length];
            atoms = new int[set.length];
            unsorted = new float[3 * set.length];
            xyz = new float[3 * set.length];
        }

        void sort(float[][] in, int frame) {
            starts = new int[counts[0] * counts[1] * counts[2] + 2];
            for (int k = 0; k < set.length; k++) {
                cells[k] = place(in, frame, k);
                starts[cells[k] + 2]++;
            }
            for (int cell = 2; cell < starts.length; cell++) {
                starts[cell] += starts[cell - 1];
            }
            for (int k = 0; k < set.length; k++) {
                int to = starts[cells[k] + 1]++;
                atoms[to] = set[k];
                System.arraycopy(unsorted, 3 * k, xyz, 3 * to, 3);
            }
        }

        private int place(float[][] in, int frame, int k) {
            for (int axis = 0; axis < 3; axis++) {
                unsorted[3 * k + axis] = in[3 * set[k] + axis][frame];
            }
            int cell = 0;
            for (int edge = 0; edge < 3; edge++) {
                double[] row = inverse[edge];
                double fraction =
                        row[0] * unsorted[3 * k] + row[1] * unsorted[3 * k + 1] + row[2] * unsorted[3 * k + 2];
                double boxes = Math.floor(fraction);
                cell = cell * counts[edge] + Math.min(counts[edge] - 1, (int) ((fraction - boxes) * counts[edge]));
                for (int axis = 0; axis < 3 && boxes != 0; axis++) {
                    unsorted[3 * k + axis] -= (float) (boxes * edges[edge][axis]);
                }
            }
            return cell;
        }
    }
}
