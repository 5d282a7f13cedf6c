package io.pfold.plugins.cv;

import io.pfold.plugins.geometry.Walk;
import io.pfold.spi.Atom;
import io.pfold.spi.InputException;
import io.pfold.spi.PeriodicBox;
import io.pfold.spi.Residue;
import io.pfold.spi.Topology;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A group that is made whole across the box, with a weight for each atom. */
final class Body {
    private static final Map<String, Double> MASSES = masses("""
            H 1.008 D 2.014 LI 6.941 B 10.811 C 12.011 N 14.007 O 15.999 F 18.998 NA 22.990 MG 24.305 AL 26.982 SI 28.086 P 30.974
            S 32.066 CL 35.453 AR 39.948 K 39.098 CA 40.078 MN 54.938 FE 55.845 CO 58.933 NI 58.693 CU 63.546 ZN 65.38 SE 78.96
            BR 79.904 RB 85.468 SR 87.62 CD 112.41 I 126.90 CS 132.91 BA 137.33 PT 195.08 AU 196.97""");

    private final Group group;
    private final boolean byMass;
    private final Walk walk;
    private final double[] weights;

    Body(Group group, boolean byMass) {
        this.group = group;
        this.byMass = byMass;
        List<Atom> named = group.schema().topology().map(Topology::atoms).orElse(List.of());
        int[] atoms = group.atoms();
        BitSet starts = new BitSet();
        for (int k = 1; k < atoms.length && !named.isEmpty(); k++) {
            starts.set(
                    k,
                    !named.get(atoms[k]).chain().equals(named.get(atoms[k - 1]).chain()));
        }
        // Only along a protein do the residues between two selected atoms lead from one to the other.
        boolean protein =
                Residue.of(named.isEmpty() ? named : named.subList(atoms[0], atoms[atoms.length - 1] + 1)).stream()
                        .allMatch(Residue::isProtein);
        walk = new Walk(protein ? named : List.of(), atoms, starts);
        weights = IntStream.of(atoms)
                .mapToDouble(atom -> !byMass
                        ? 1
                        : named.isEmpty()
                                ? Double.NaN
                                : MASSES.getOrDefault(named.get(atom).element().toUpperCase(Locale.ROOT), Double.NaN))
                .toArray();
        double total = Arrays.stream(weights).sum();
        Arrays.setAll(weights, k -> weights[k] / total);
    }

    /** Whether the last of some arguments, if it is at this position, asks for masses. */
    static boolean asksForMasses(Arguments parsed, List<String> arguments, int position) {
        if (arguments.size() > position && !arguments.get(position).equalsIgnoreCase("mass")) {
            throw parsed.error("The last argument is '" + arguments.get(position) + "', but it can only be mass.");
        }
        return arguments.size() > position;
    }

    int[] inputs() {
        return group.schema().positions(walk.atoms());
    }

    /** For each frame x, y and z of the centre, and the radius of gyration. */
    double[][] measure(float[][] in, int frames) {
        // Not sooner, since PLUMED has masses of its own, and an export no elements.
        if (Double.isNaN(weights[0])) {
            throw new InputException("The masses of " + group.label()
                    + " are not known. Give withTopology() a file with elements, or leave out 'mass'.");
        }
        PeriodicBox box = new PeriodicBox();
        double[] whole = new double[3 * weights.length];
        double[][] found = new double[frames][4];
        for (int f = 0; f < frames; f++) {
            walk.makeWhole(in, f, box, whole);
            double squares = 0;
            for (int axis = 0; axis < 3; axis++) {
                for (int k = 0; k < weights.length; k++) {
                    found[f][axis] += weights[k] * whole[3 * k + axis];
                    squares += weights[k] * whole[3 * k + axis] * whole[3 * k + axis];
                }
                squares -= found[f][axis] * found[f][axis];
            }
            found[f][3] = Math.sqrt(Math.max(0, squares));
        }
        return found;
    }

    String centreInPlumed() {
        return (byMass ? "COM" : "CENTER") + " ATOMS=" + group.inPlumed();
    }

    private static Map<String, Double> masses(String table) {
        String[] words = table.split("\\s+", -1);
        return IntStream.range(0, words.length / 2)
                .boxed()
                .collect(Collectors.toMap(k -> words[2 * k], k -> Double.valueOf(words[2 * k + 1])));
    }
}
