package io.pfold.plugins.cv;

import io.pfold.plugins.geometry.Walk;
import io.pfold.spi.Atom;
import io.pfold.spi.InputException;
import io.pfold.spi.PeriodicBox;
import io.pfold.spi.Residue;
import io.pfold.spi.Schema;
import io.pfold.spi.Selection;
import io.pfold.spi.Structure;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The atoms of a reference structure that answer to a selection of the system's, and the molecules they form. */
final class Reference {
    /** In nm. Neighbours in a polymer start closer than this: 0.4 in a protein, 0.7 in DNA. */
    private static final double LONGEST_LINK = 1.0;
    /** In nm: no amino acid is this wide. */
    private static final double WIDEST_RESIDUE = 1.5;

    private final String file;
    private final Schema schema;
    private final List<Atom> atoms;
    private final int[] chosen;
    /** The structure as a run of one frame. */
    private final float[][] frame;

    private final PeriodicBox cell = new PeriodicBox();
    private final BitSet moleculeStarts = new BitSet();

    Reference(String file, Structure structure, Schema system, String selection, int[] selected) {
        this.file = file;
        schema = Schema.ofTopology(structure.topology());
        atoms = structure.topology().atoms();
        chosen = choose(system, selection, selected);
        system.topology().ifPresent(topology -> checkElements(topology.atoms(), selected));
        float[] coordinates = structure.coordinates();
        float[] box = structure.box();
        frame = new float[schema.width()][1];
        for (int i = 0; i < frame.length; i++) {
            frame[i][0] = i < schema.boxStart() ? coordinates[i] : box[i - schema.boxStart()];
        }
        cell.load(frame, 0);
        findMolecules();
    }

    /** Which of the selected atoms, counted from 0, are in another molecule than the one before. */
    BitSet moleculeStarts() {
        return moleculeStarts;
    }

    /** The partner of a selected atom. */
    Atom atom(int selected) {
        return atoms.get(chosen[selected]);
    }

    /** The partners and the box, as the inputs of a CV for one frame. */
    float[][] asInputs() {
        return Arrays.stream(schema.positions(chosen)).mapToObj(i -> frame[i]).toArray(float[][]::new);
    }

    double[] wholeCoordinates() {
        Walk walk = new Walk(atoms, chosen, moleculeStarts);
        float[][] walked = Arrays.stream(schema.positions(walk.atoms()))
                .mapToObj(i -> frame[i])
                .toArray(float[][]::new);
        double[] whole = new double[3 * chosen.length];
        walk.makeWhole(walked, 0, cell, whole);
        if (!Arrays.stream(whole).allMatch(Double::isFinite)) {
            throw new InputException(file + " has a coordinate that is NaN or infinite. Use another reference.");
        }
        return whole;
    }

    private int[] choose(Schema system, String selection, int[] selected) {
        if (atoms.size() == system.atoms()) {
            return selected;
        }
        if (atoms.size() == selected.length) {
            return IntStream.range(0, selected.length).toArray();
        }
        String remedy = " Give a reference with all " + system.atoms() + " atoms, or with just the " + selected.length
                + " selected ones.";
        int[] own;
        try {
            own = Selection.atoms(selection, schema);
        } catch (InputException e) {
            throw new InputException("In " + file + ": " + e.getMessage() + remedy, e);
        }
        if (own.length != selected.length) {
            throw new InputException("'" + selection + "' matches " + selected.length + " atoms of the input but "
                    + own.length + " of the " + atoms.size() + " in " + file + "." + remedy);
        }
        return own;
    }

    /** Programs name the same atom differently, so only another element shows that the order differs. */
    private void checkElements(List<Atom> system, int[] selected) {
        for (int s = 0; s < selected.length; s++) {
            Atom theirs = system.get(selected[s]);
            Atom ours = atoms.get(chosen[s]);
            if (!ours.name().equals(theirs.name())
                    && !ours.element().isEmpty()
                    && !theirs.element().isEmpty()
                    && !ours.element().equalsIgnoreCase(theirs.element())) {
                throw new InputException("Atom " + (chosen[s] + 1) + " of " + file + " is " + ours.name()
                        + ", but its partner, atom " + (selected[s] + 1) + " of the input, is " + theirs.name()
                        + ". Give a reference with the atoms in the same order.");
            }
        }
    }

    private void findMolecules() {
        List<Residue> residues = Residue.of(atoms);
        int s = 0;
        for (int r = 0; s < chosen.length; r++) {
            Residue residue = residues.get(r);
            if (s > 0 && !linked(residues.get(r - 1), residue)) {
                moleculeStarts.set(s);
            }
            int before = s;
            while (s < chosen.length && chosen[s] < residue.end()) {
                s++;
            }
            if (s > before && residue.isProtein()) {
                checkUnbroken(residue);
            }
        }
    }

    private boolean linked(Residue previous, Residue next) {
        return previous.sharesChainWith(next)
                && !(previous.isWater() || previous.isIon() || next.isWater() || next.isIon())
                && distance(previous.start(), next.start()) < LONGEST_LINK;
    }

    private void checkUnbroken(Residue residue) {
        for (int a = residue.start() + 1; a < residue.end(); a++) {
            if (distance(a - 1, a) > WIDEST_RESIDUE) {
                throw new InputException("Residue " + AtomCvs.residueLabel(schema, a) + " of " + file
                        + " is split, and the file has no box that joins it. Give a reference that is whole.");
            }
        }
    }

    private double distance(int from, int to) {
        double[] d = new double[3];
        cell.bond(frame, 0, from, to, d);
        return Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]);
    }
}
