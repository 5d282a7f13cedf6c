package io.pfold.plugins.cv;

import io.pfold.spi.Atom;
import io.pfold.spi.Residue;
import io.pfold.spi.Schema;
import io.pfold.spi.Selection;
import io.pfold.spi.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The atoms of a selection, for a CV of all of them together.
 *
 * @param atoms ascending, from 0
 * @param typed the selection as it was given
 */
record Group(Schema schema, int[] atoms, String typed) {
    /** Past this many ranges, a definition keeps the selection as it was typed, and then cannot be exported. */
    private static final int MOST_RANGES = 1000;

    /** A bare number is that atom. */
    static Group of(String typed, Schema schema) {
        return new Group(schema, Selection.atoms(typed.matches("\\d+") ? "index " + typed : typed, schema), typed);
    }

    /** The atoms of several groups, each once. */
    static int[] union(Group... groups) {
        return Stream.of(groups)
                .flatMapToInt(group -> IntStream.of(group.atoms))
                .sorted()
                .distinct()
                .toArray();
    }

    /** Where its atoms stand among some that hold them. */
    int[] placesIn(int[] all) {
        return IntStream.of(atoms).map(atom -> Arrays.binarySearch(all, atom)).toArray();
    }

    /** For a definition. It names the atoms by number, so that a saved model needs no topology. */
    String definition() {
        List<String> ranges = ranges(atoms, '/');
        return ranges.size() > MOST_RANGES ? quoted(typed) : "index " + String.join(" ", ranges);
    }

    String inPlumed() {
        return inPlumed(atoms);
    }

    static String inPlumed(int[] atoms) {
        return String.join(",", ranges(atoms, ':'));
    }

    static String quoted(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    /** Such as NA1:NA, water, or ALA1 to GLY9. It depends on the atoms alone, so a definition gives it again. */
    String label() {
        if (atoms.length == 1) {
            return AtomCvs.atomLabel(schema, atoms[0]);
        }
        List<Atom> all = schema.topology().map(Topology::atoms).orElse(List.of());
        if (all.isEmpty() || all.get(atoms[0]).residueName().isEmpty()) {
            return atoms.length + " atoms";
        }
        Atom first = all.get(atoms[0]);
        if (first.residueIndex() == all.get(atoms[atoms.length - 1]).residueIndex()) {
            return AtomCvs.residueLabel(schema, atoms[0]);
        }
        if (IntStream.of(atoms).allMatch(atom -> all.get(atom).residueName().equals(first.residueName()))) {
            return Residue.of(List.of(first)).get(0).isWater() ? "water" : first.residueName();
        }
        return AtomCvs.residueLabel(schema, atoms[0]) + " to " + AtomCvs.residueLabel(schema, atoms[atoms.length - 1]);
    }

    private static List<String> ranges(int[] atoms, char beforeStep) {
        List<String> ranges = new ArrayList<>();
        for (int from = 0, to = 0; from < atoms.length; from = ++to) {
            int step = from + 1 < atoms.length ? atoms[from + 1] - atoms[from] : 1;
            while (to + 1 < atoms.length && atoms[to + 1] - atoms[to] == step) {
                to++;
            }
            to = to == from + 1 && step > 1 ? from : to;
            ranges.add((atoms[from] + 1)
                    + (to == from
                            ? ""
                            : "-" + (atoms[to] + 1) + (step == 1 ? "" : beforeStep + Integer.toString(step))));
        }
        return ranges;
    }
}
