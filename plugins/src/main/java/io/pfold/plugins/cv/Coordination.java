package io.pfold.plugins.cv;

import io.pfold.plugins.geometry.CellList;
import io.pfold.plugins.geometry.Separations;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** How many atoms of one group are near those of another: PLUMED's COORDINATION. */
public final class Coordination extends BuiltIn {
    /** With so many atoms in each group, cell lists beat a loop over all pairs, and a call without a cutoff gets one. */
    private static final int MANY = 1000;

    /** PLUMED's own default cutoff over r0, where the switch has fallen to 10⁻⁵. */
    private static final float USUAL_CUTOFF = 6.8129f;

    private static final int TERMS_IN_SINGLE = 64; // More would lose the far atoms to rounding.

    @FunctionalInterface
    interface PairTest {
        boolean test(int one, int other);
    }

    public Coordination() {
        super(
                "coordination(selection, selection, r0[, cutoff])",
                "the sum of contact over the pairs between two groups");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        parse(arguments, context, 3, 4);
        Group one = Group.of(arguments.get(0), context.schema());
        Group other = Group.of(arguments.get(1), context.schema());
        float r0 = Arguments.length(arguments.get(2));
        boolean many = Math.min(one.atoms().length, other.atoms().length) >= MANY;
        Switch contact = new Switch(
                r0,
                arguments.size() > 3
                        ? Arguments.length(arguments.get(3))
                        : many ? USUAL_CUTOFF * r0 : Float.POSITIVE_INFINITY);
        int[] all = Group.union(one, other);
        int[] first = one.placesIn(all);
        int[] second = other.placesIn(all);
        boolean[] shared = new boolean[all.length];
        IntStream.of(first).forEach(place -> shared[place] = Arrays.binarySearch(second, place) >= 0);
        PairTest once = (i, j) -> i < j || !(shared[i] && shared[j]);
        return List.of(new GroupCv(
                "coordination(" + one.definition() + ", " + other.definition() + ", " + r0
                        + (Float.isFinite(contact.cutoff()) ? ", " + contact.cutoff() : "") + ")",
                "coordination of " + one.label() + " by " + other.label(),
                context.schema().positions(all),
                many
                        ? (in, frames, out) -> {
                            CellList cells = new CellList(first, second, contact.cutoff());
                            IntStream.range(0, frames).forEach(f -> out[f] = (float) contact.sum(cells, in, f, once));
                        }
                        : (in, frames, out) -> sumAll(first, second, once, contact, in, frames, out),
                action -> Optional.of(inPlumed(one.atoms(), other.atoms(), contact, action))));
    }

    private static void sumAll(
            int[] first, int[] second, PairTest once, Switch contact, float[][] in, int frames, float[] out) {
        Separations pairs = new Separations(in, frames);
        float[] squares = new float[frames];
        double[] total = new double[frames];
        Arrays.fill(out, 0, frames, 0);
        int terms = 0;
        for (int i : first) {
            for (int j : second) {
                if (once.test(i, j)) {
                    pairs.squares(i, j, squares);
                    contact.add(squares, frames, out);
                }
                for (int f = ++terms % TERMS_IN_SINGLE == 0 ? 0 : frames; f < frames; f++) {
                    total[f] += out[f];
                    out[f] = 0;
                }
            }
        }
        double stretch = contact.stretch();
        for (int f = 0; f < frames; f++) {
            out[f] = (float) ((total[f] + out[f]) * stretch);
        }
    }

    /** PLUMED would count the pairs of shared atoms twice, so those are a term of their own. */
    private static String inPlumed(int[] one, int[] other, Switch contact, UnaryOperator<String> action) {
        int[] onlyOne = Pairs.without(one, other);
        int[] shared = Pairs.without(one, onlyOne);
        StringJoiner sum = new StringJoiner("+", "(", ")");
        for (int[][] sets : new int[][][] {{onlyOne, other}, {shared, Pairs.without(other, one)}}) {
            if (sets[0].length > 0 && sets[1].length > 0) {
                sum.add(action.apply("COORDINATION GROUPA=" + Group.inPlumed(sets[0]) + " GROUPB="
                        + Group.inPlumed(sets[1]) + " " + contact.inPlumed()));
            }
        }
        return sum.add(
                        shared.length > 1
                                ? action.apply(
                                        "COORDINATION GROUPA=" + Group.inPlumed(shared) + " " + contact.inPlumed())
                                : "0")
                .toString();
    }
}
