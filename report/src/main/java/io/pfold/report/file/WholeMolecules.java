package io.pfold.report.file;

import io.pfold.spi.Atom;
import io.pfold.spi.PeriodicBox;
import io.pfold.spi.Residue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A frame as simulation programs want it: the box in its standard form, and no molecule split across it. */
final class WholeMolecules {
    /** In nm. Residues of a polymer start closer than this. */
    private static final double LONGEST_LINK = 1.0;

    private static final int MOST_GATHERED = 30;
    private static final int ATOMS_COMPARED = 25; // More find the nearest image more surely, at the square of the cost.
    private static final double BOND_SLACK = 0.04;
    private static final Map<String, Double> RADII = Map.of(
            "H", 0.031, "C", 0.076, "N", 0.071, "O", 0.066, "F", 0.057, "P", 0.107, "S", 0.105, "Cl", 0.102, "Br", 0.12,
            "I", 0.139);

    final double[] frame;
    private final List<Atom> atoms;
    private final PeriodicBox box = new PeriodicBox();

    WholeMolecules(List<Atom> atoms, List<Residue> residues, double[] stored) {
        this.atoms = atoms;
        frame = stored.clone();
        rotate();
        box.load(
                IntStream.range(3 * atoms.size(), frame.length)
                        .mapToObj(at -> new float[] {(float) frame[at]})
                        .toArray(float[][]::new),
                0);
        List<int[]> molecules = new ArrayList<>();
        for (int r = 0; r < residues.size(); r++) {
            Residue residue = residues.get(r);
            if (r > 0
                    && isLarge(residues.get(r - 1))
                    && isLarge(residue)
                    && distance(residues.get(r - 1).start(), residue.start()) < LONGEST_LINK) {
                bring(residue.start(), residues.get(r - 1).start());
                if (!molecules.isEmpty() && molecules.get(molecules.size() - 1)[1] == residue.start()) {
                    molecules.get(molecules.size() - 1)[1] = residue.end();
                }
            } else if (isLarge(residue) && !residue.isLipid()) {
                molecules.add(new int[] {residue.start(), residue.end()});
            }
            for (int atom = residue.start() + 1; atom < residue.end(); atom++) {
                bring(atom, atom - 1);
            }
        }
        // More molecules are a liquid, which belongs in its box.
        if (molecules.size() <= MOST_GATHERED) {
            molecules.stream().skip(1).forEach(molecule -> bringNear(molecule, molecules.get(0)));
        }
    }

    /** Moves a range of atoms, such as a ligand, to its image that is nearest to another. */
    private void bringNear(int[] moved, int[] fixed) {
        double[] shift = new double[3];
        double least = Double.POSITIVE_INFINITY;
        for (int one = moved[0]; one < moved[1]; one += 1 + (moved[1] - moved[0]) / ATOMS_COMPARED) {
            for (int other = fixed[0]; other < fixed[1]; other += 1 + (fixed[1] - fixed[0]) / (4 * ATOMS_COMPARED)) {
                double[] bond = bond(other, one);
                if (dot(bond, bond, 0) < least) {
                    least = dot(bond, bond, 0);
                    for (int i = 0; i < 3; i++) {
                        shift[i] = frame[3 * other + i] + bond[i] - frame[3 * one + i];
                    }
                }
            }
        }
        for (int at = 3 * moved[0]; at < 3 * moved[1]; at++) {
            frame[at] += shift[at % 3];
        }
    }

    /** Whether two residues that have no backbone atoms are neighbours in a chain of beads. */
    boolean areBeads(Residue one, Residue next) {
        return one.find("C") < 0
                && next.find("N") < 0
                && one.isProtein()
                && next.isProtein()
                && distance(one.start(), next.start()) < LONGEST_LINK;
    }

    /** Whether a covalent bond joins two atoms, by their distance. */
    boolean bonded(int one, int other) {
        return distance(one, other)
                < RADII.getOrDefault(atoms.get(one).element(), Double.NaN)
                        + RADII.getOrDefault(atoms.get(other).element(), Double.NaN)
                        + BOND_SLACK;
    }

    static boolean isLarge(Residue residue) {
        return !residue.isWater() && !residue.isIon();
    }

    /** CHARMM keeps its cell symmetric, whereas other programs need a along x, and b in the xy plane. */
    private void rotate() {
        int at = 3 * atoms.size();
        if (frame[at + 1] == 0 && frame[at + 2] == 0 && frame[at + 5] == 0) {
            return;
        }
        double[][] axes = new double[3][];
        for (int k = 0; k < 3; k++) {
            axes[k] = Arrays.copyOfRange(frame, at + 3 * k, at + 3 * k + 3);
            for (int before = 0; before < k; before++) {
                double along = dot(axes[before], axes[k], 0);
                for (int i = 0; i < 3; i++) {
                    axes[k][i] -= along * axes[before][i];
                }
            }
            double length = Math.sqrt(dot(axes[k], axes[k], 0));
            if (!(length > 0)) {
                return;
            }
            for (int i = 0; i < 3; i++) {
                axes[k][i] /= length;
            }
        }
        for (int first = 0; first < frame.length; first += 3) {
            double[] turned = {dot(axes[0], frame, first), dot(axes[1], frame, first), dot(axes[2], frame, first)};
            System.arraycopy(turned, 0, frame, first, 3);
        }
        frame[at + 1] = 0;
        frame[at + 2] = 0;
        frame[at + 5] = 0;
    }

    private void bring(int atom, int near) {
        double[] bond = bond(near, atom);
        for (int i = 0; i < 3; i++) {
            frame[3 * atom + i] = frame[3 * near + i] + bond[i];
        }
    }

    private double distance(int one, int other) {
        double[] bond = bond(one, other);
        return Math.sqrt(dot(bond, bond, 0));
    }

    private double[] bond(int from, int to) {
        double[] bond = {
            frame[3 * to] - frame[3 * from],
            frame[3 * to + 1] - frame[3 * from + 1],
            frame[3 * to + 2] - frame[3 * from + 2]
        };
        box.shorten(bond);
        return bond;
    }

    private static double dot(double[] vector, double[] values, int at) {
        return vector[0] * values[at] + vector[1] * values[at + 1] + vector[2] * values[at + 2];
    }
}
