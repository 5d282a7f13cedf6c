package io.pfold.plugins.cv;

import io.pfold.spi.PeriodicBox;
import io.pfold.spi.Schema;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Finds covalent bonds from the distances in one frame, so that the atoms need no names. */
final class Bonds {
    /** Every pair is looked at. */
    static final int MOST_ATOMS = 5000;

    /** In nm: past C–S, and short of two atoms that share a neighbour. */
    private static final double LONGEST = 0.19;

    /** In nm: past S–S, and short of the oxygens of a carboxylate. Atoms that share a neighbour are left out besides. */
    private static final double LONGEST_OF_ALL = 0.216;

    /** In nm: a Drude particle, a lone pair or a virtual site is this near to the atom that carries it. */
    private static final double CARRIED = 0.075;

    /** In nm: past C–H, and short of C=O. */
    private static final double TO_HYDROGEN = 0.118;

    /** In nm: past C–N and C–O, which hold the heavy end of N–H and O–H, and short of two hydrogens on one carbon. */
    private static final double TO_SECOND = 0.16;

    private final float[][] inputs;
    private final PeriodicBox box = new PeriodicBox();
    private final double[] vector = new double[3];

    private Bonds(Schema schema, int[] atoms, float[] frame) {
        inputs = Arrays.stream(schema.positions(atoms))
                .mapToObj(position -> new float[] {frame[position]})
                .toArray(float[][]::new);
        box.load(inputs, 0);
    }

    /** The heavy neighbours of each heavy atom, as places in {@code atoms}. The second release knew no long bonds or particles. */
    static int[][] ofHeavyAtoms(Schema schema, int[] atoms, float[] frame, boolean formerly) {
        Bonds bonds = new Bonds(schema, atoms, frame);
        int[][] near = new int[atoms.length][];
        Arrays.setAll(
                near,
                atom -> bonds.within(formerly ? LONGEST : LONGEST_OF_ALL, atom, IntStream.range(0, atoms.length)));
        if (!formerly) {
            bonds.keepTrueBonds(near);
        }
        IntPredicate heavy = atom -> bonds.within(TO_HYDROGEN, atom, IntStream.of(near[atom])).length == 0
                || bonds.within(TO_SECOND, atom, IntStream.of(near[atom])).length > 1;
        return IntStream.range(0, atoms.length)
                .mapToObj(atom -> IntStream.of(near[atom])
                        .filter(other -> heavy.test(atom) && heavy.test(other))
                        .toArray())
                .toArray(int[][]::new);
    }

    private void keepTrueBonds(int[][] near) {
        BitSet particles = new BitSet();
        for (int atom = 0; atom < near.length; atom++) {
            int own = atom;
            particles.set(
                    atom, within(CARRIED, atom, IntStream.of(near[atom]).filter(other -> other < own)).length > 0);
        }
        int[][] sure = new int[near.length][];
        Arrays.setAll(
                sure, atom -> within(LONGEST, atom, IntStream.of(near[atom]).filter(other -> !particles.get(other))));
        Arrays.setAll(
                near,
                atom -> IntStream.of(near[atom])
                        .filter(other -> !particles.get(atom) && !particles.get(other))
                        .filter(other -> Arrays.binarySearch(sure[atom], other) >= 0
                                || IntStream.of(sure[atom])
                                        .noneMatch(shared -> Arrays.binarySearch(sure[other], shared) >= 0))
                        .toArray());
    }

    /** Whether two heavy atoms, if both exist, are as far apart as bonded ones. */
    static boolean join(Schema schema, int one, int other, float[] frame) {
        if (one < 0 || other < 0) {
            return false;
        }
        Bonds bonds = new Bonds(schema, new int[] {one, other}, frame);
        return bonds.within(LONGEST, 0, IntStream.of(1)).length > bonds.within(TO_HYDROGEN, 0, IntStream.of(1)).length;
    }

    private int[] within(double length, int atom, IntStream others) {
        return others.filter(other -> {
                    box.bond(inputs, 0, atom, other, vector);
                    return other != atom
                            && vector[0] * vector[0] + vector[1] * vector[1] + vector[2] * vector[2] < length * length;
                })
                .toArray();
    }
}
