package io.pfold.plugins.cv;

import io.pfold.plugins.geometry.CellList;
import io.pfold.spi.Atom;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.PeriodicBox;
import io.pfold.spi.Residue;
import io.pfold.spi.Schema;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The number of hydrogen bonds, by the rule of Baker and Hubbard (Prog. Biophys. Mol. Biol. 44, 97, 1984), as in MDTraj. */
public final class HydrogenBonds extends BuiltIn {
    /** In nm, from the hydrogen to the acceptor. The angle at the hydrogen must be over 120°. */
    private static final float LONGEST = 0.25f;

    /** In nm: past N–H and O–H. */
    private static final double BONDED = 0.13;

    public HydrogenBonds() {
        super(
                "hbonds(selection[, selection])",
                "the number of hydrogen bonds of N and O, within a group or between two");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        Arguments parsed = parse(arguments, context, 1, 2);
        Schema schema = context.schema();
        List<Atom> named = schema.topology()
                .orElseThrow(() -> parsed.error("The atoms have no names, so give withTopology()."))
                .atoms();
        Group one = Group.of(arguments.get(0), schema);
        Group other = Group.of(arguments.get(arguments.size() - 1), schema);
        int[] polar = IntStream.of(Group.union(one, other))
                .filter(atom -> named.get(atom).element().matches("[NO]"))
                .toArray();
        Map<Integer, Integer> donors = donors(
                named,
                polar,
                context.firstFrame().orElseThrow(() -> parsed.error("There is no frame to find the bonds in.")));
        if (donors.isEmpty()) {
            throw parsed.error("No selected N or O carries a hydrogen.");
        }
        int[] all = IntStream.concat(
                        IntStream.of(polar), donors.keySet().stream().mapToInt(atom -> atom))
                .sorted()
                .toArray();
        int[] donorOf = IntStream.of(all)
                .map(atom -> donors.containsKey(atom) ? Arrays.binarySearch(all, donors.get(atom)) : -1)
                .toArray();
        // Bit 0 is set for the one group, and bit 1 for the other.
        int[] sides = IntStream.of(all)
                .map(atom -> (Arrays.binarySearch(one.atoms(), atom) >= 0 ? 1 : 0)
                        | (Arrays.binarySearch(other.atoms(), atom) >= 0 ? 2 : 0))
                .toArray();
        return List.of(new PlainCv(
                "hbonds(" + one.definition() + ", " + other.definition() + ")",
                "hydrogen bonds "
                        + (Arrays.equals(one.atoms(), other.atoms())
                                ? "within " + one.label()
                                : "between " + one.label() + " and " + other.label()),
                schema.positions(all),
                (in, frames, out) -> count(donorOf, sides, in, frames, out)));
    }

    /** The polar atom that carries each hydrogen, where there is one. */
    private static Map<Integer, Integer> donors(List<Atom> named, int[] polar, float[] frame) {
        PeriodicBox box = new PeriodicBox();
        box.load(
                IntStream.range(0, Schema.BOX_VALUES)
                        .mapToObj(k -> new float[] {frame[3 * named.size() + k]})
                        .toArray(float[][]::new),
                0);
        Map<Integer, Integer> donors = new HashMap<>();
        double[] bond = new double[3];
        for (Residue residue : Residue.of(named)) {
            int[] own = IntStream.range(residue.start(), residue.end())
                    .filter(atom -> Arrays.binarySearch(polar, atom) >= 0)
                    .toArray();
            for (int atom = residue.start(); atom < residue.end(); atom++) {
                for (int k = 0; k < own.length && named.get(atom).element().matches("[HD]"); k++) {
                    for (int axis = 0; axis < 3; axis++) {
                        bond[axis] = frame[3 * atom + axis] - frame[3 * own[k] + axis];
                    }
                    box.shorten(bond);
                    if (bond[0] * bond[0] + bond[1] * bond[1] + bond[2] * bond[2] < BONDED * BONDED) {
                        donors.put(atom, own[k]);
                    }
                }
            }
        }
        return donors;
    }

    private static void count(int[] donorOf, int[] sides, float[][] in, int frames, float[] out) {
        CellList cells = new CellList(
                IntStream.range(0, donorOf.length)
                        .filter(place -> donorOf[place] >= 0)
                        .toArray(),
                IntStream.range(0, donorOf.length)
                        .filter(place -> donorOf[place] < 0)
                        .toArray(),
                LONGEST);
        PeriodicBox box = new PeriodicBox();
        double[] back = new double[3];
        double[] on = new double[3];
        for (int f = 0; f < frames; f++) {
            int frame = f;
            out[f] = 0;
            box.load(in, f);
            cells.forEachPair(in, f, (hydrogen, acceptor, square) -> {
                if (acceptor != donorOf[hydrogen] && (sides[donorOf[hydrogen]] | sides[acceptor]) == 3) {
                    box.bond(in, frame, hydrogen, donorOf[hydrogen], back);
                    box.bond(in, frame, hydrogen, acceptor, on);
                    double product = back[0] * on[0] + back[1] * on[1] + back[2] * on[2];
                    out[frame] += product
                                    < -0.5
                                            * Math.sqrt(square
                                                    * (back[0] * back[0] + back[1] * back[1] + back[2] * back[2]))
                            ? 1
                            : 0;
                }
            });
        }
    }
}
