package io.pfold.report.file;

import io.pfold.spi.Atom;
import io.pfold.spi.InputException;
import io.pfold.spi.Residue;
import io.pfold.spi.Schema;
import io.pfold.spi.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** A frame in the fixed columns of GRO and PDB. String.format would take seconds for a solvated system. */
public final class StructureText {
    private static final Atom UNNAMED = new Atom("X", "", "UNK", 1, 0, "");
    private static final double ANGSTROMS = 10;
    private static final int COORDINATE_WIDTH = 8;
    private static final int MOST_SERIAL = 99_999;
    private static final int LARGEST_LIGAND = 1000;

    /** A GRO box line gives the diagonal first. */
    private static final int[] GRO_BOX = {0, 4, 8, 1, 2, 3, 5, 6, 7};

    private final List<Atom> atoms;
    private final List<Residue> residues;
    private final Path target;
    private final char[] insertionCodes;
    private String connections = "";
    private BitSet chainEnds = new BitSet();
    private final StringBuilder text = new StringBuilder();

    public StructureText(Schema schema, Path target) {
        atoms = schema.topology().map(Topology::atoms).orElse(Collections.nCopies(schema.atoms(), UNNAMED));
        residues = Residue.of(atoms);
        this.target = target;
        insertionCodes = new char[atoms.size()];
        int repeats = 0;
        for (int r = 0; r < residues.size(); r++) {
            Residue residue = residues.get(r);
            // An amino acid that repeats the number before it was inserted, and would merge with that one without its
            // code.
            boolean inserted = r > 0
                    && residue.isProtein()
                    && residue.sharesChainWith(residues.get(r - 1))
                    && atoms.get(residue.start()).residueNumber()
                            == atoms.get(residue.start() - 1).residueNumber();
            repeats = inserted ? repeats + 1 : 0;
            Arrays.fill(
                    insertionCodes, residue.start(), residue.end(), inserted ? (char) ('A' + (repeats - 1) % 26) : ' ');
        }
    }

    public CharSequence gro(double[] stored) {
        double[] frame = new WholeMolecules(atoms, residues, stored).frame;
        text.setLength(0);
        text.append("Written by pfold\n").append(atoms.size()).append('\n');
        for (int i = 0; i < atoms.size(); i++) {
            Atom atom = atoms.get(i);
            serial(atom.residueNumber(), 5);
            left(atom.residueName(), 5);
            right(atom.name(), 5);
            serial(i + 1, 5);
            position(frame, i, 1);
            text.append('\n');
        }
        double[] box = box(frame);
        boolean tilted = Arrays.stream(GRO_BOX, 3, GRO_BOX.length).anyMatch(at -> box[at] != 0);
        for (int k = 0; k < (tilted ? GRO_BOX.length : 3); k++) {
            text.append(String.format(Locale.ROOT, " %9.5f", box[GRO_BOX[k]]));
        }
        return text.append('\n');
    }

    public CharSequence pdbModel(double[] stored, int number) {
        WholeMolecules whole = new WholeMolecules(atoms, residues, stored);
        double[] frame = whole.frame;
        if (number == 1 || chainEnds.isEmpty()) {
            chainEnds = chainEnds(whole);
        }
        if (number == 1) {
            connections = connections(whole);
        }
        text.setLength(0);
        cell(box(frame));
        text.append("MODEL     ");
        serial(number, 4);
        text.append('\n');
        for (int i = 0; i < atoms.size(); i++) {
            Atom atom = atoms.get(i);
            text.append("ATOM  ");
            serial(i + 1, 5);
            boolean indented = atom.name().length() < 4 && atom.element().length() < 2;
            left(indented ? "  " + atom.name() : " " + atom.name(), 5);
            left(" ".repeat(Math.max(1, 4 - atom.residueName().length())) + atom.residueName(), 5);
            left(atom.chain().length() == 1 ? atom.chain() : "", 1);
            serial(atom.residueNumber(), 4);
            text.append(insertionCodes[i]).append("   ");
            position(frame, i, ANGSTROMS);
            text.append("  1.00  0.00      ");
            left(atom.chain().length() > 1 ? atom.chain() : "", 4);
            right(atom.element().toUpperCase(Locale.ROOT), 2);
            text.append('\n');
            if (chainEnds.get(i)) {
                text.append("TER\n");
            }
        }
        return text.append("ENDMDL\n");
    }

    /** What follows the last model: the bonds that no program knows by the names of their atoms. */
    public String pdbEnd() {
        return connections + "END\n";
    }

    /** The last atoms of the chains, which need not have names. */
    private BitSet chainEnds(WholeMolecules whole) {
        BitSet ends = new BitSet();
        for (int r = 0; r + 1 < residues.size(); r++) {
            Residue residue = residues.get(r);
            Residue next = residues.get(r + 1);
            boolean linked = IntStream.range(residue.start(), residue.end())
                    .anyMatch(one -> WholeMolecules.isLarge(residue)
                            && IntStream.range(next.start(), next.end()).anyMatch(other -> whole.bonded(one, other)));
            boolean broken = WholeMolecules.isLarge(residue)
                    && !linked
                    && !whole.areBeads(residue, next)
                    && !atoms.get(residue.start()).element().isEmpty();
            ends.set(residue.end() - 1, !residue.sharesChainWith(next) || broken);
        }
        return ends;
    }

    /**
     * By distance: those within a ligand, and between sulphurs. Serial numbers past five digits cannot be told apart.
     */
    private String connections(WholeMolecules whole) {
        int named = Math.min(atoms.size(), MOST_SERIAL);
        List<int[]> groups = new ArrayList<>();
        residues.stream()
                .filter(residue -> WholeMolecules.isLarge(residue)
                        && !residue.isProtein()
                        && residue.end() <= named
                        && residue.end() - residue.start() <= LARGEST_LIGAND)
                .forEach(residue -> groups.add(
                        IntStream.range(residue.start(), residue.end()).toArray()));
        groups.add(IntStream.range(0, named)
                .filter(atom -> atoms.get(atom).name().equals("SG"))
                .toArray());
        StringBuilder records = new StringBuilder();
        for (int[] group : groups) {
            for (int one : group) {
                for (int other : group) {
                    if (one != other && whole.bonded(one, other)) {
                        records.append(String.format(Locale.ROOT, "CONECT%5d%5d\n", one + 1, other + 1));
                    }
                }
            }
        }
        return records.toString();
    }

    private void cell(double[] box) {
        if (Arrays.stream(box).anyMatch(value -> value != 0)) {
            text.append(String.format(
                    Locale.ROOT,
                    "CRYST1%9.3f%9.3f%9.3f%7.2f%7.2f%7.2f P 1           1\n",
                    ANGSTROMS * Math.sqrt(dot(box, 0, 0)),
                    ANGSTROMS * Math.sqrt(dot(box, 1, 1)),
                    ANGSTROMS * Math.sqrt(dot(box, 2, 2)),
                    angle(box, 1, 2),
                    angle(box, 0, 2),
                    angle(box, 0, 1)));
        }
    }

    private static double angle(double[] box, int a, int b) {
        double lengths = Math.sqrt(dot(box, a, a) * dot(box, b, b));
        return lengths == 0 ? 90 : Math.toDegrees(Math.acos(dot(box, a, b) / lengths));
    }

    private static double dot(double[] box, int a, int b) {
        return box[3 * a] * box[3 * b] + box[3 * a + 1] * box[3 * b + 1] + box[3 * a + 2] * box[3 * b + 2];
    }

    private double[] box(double[] frame) {
        return Arrays.copyOfRange(frame, 3 * atoms.size(), frame.length);
    }

    private void position(double[] frame, int atom, double scale) {
        for (int at = 3 * atom; at < 3 * atom + 3; at++) {
            long thousandths = Math.round(1000 * scale * frame[at]);
            if (!Double.isFinite(frame[at]) || thousandths <= -1_000_000 || thousandths >= 10_000_000) {
                throw new InputException("Atom " + (atom + 1) + " has the coordinate " + (float) frame[at]
                        + " nm, for which " + target + " has no room. Wrap the trajectory into its box.");
            }
            long size = Math.abs(thousandths);
            String decimals = Long.toString(1000 + size % 1000).substring(1);
            right((thousandths < 0 ? "-" : "") + size / 1000 + "." + decimals, COORDINATE_WIDTH);
        }
    }

    /** Numbers wrap round, as GROMACS has them. */
    private void serial(int number, int width) {
        right(Integer.toString(number % (int) Math.pow(10, number < 0 ? width - 1 : width)), width);
    }

    private void left(String word, int width) {
        text.append(word, 0, Math.min(width, word.length())).append(" ".repeat(Math.max(0, width - word.length())));
    }

    private void right(String word, int width) {
        text.append(" ".repeat(Math.max(0, width - word.length()))).append(word, 0, Math.min(width, word.length()));
    }
}
