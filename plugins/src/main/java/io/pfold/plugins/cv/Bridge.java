package io.pfold.plugins.cv;

import io.pfold.plugins.geometry.Separations;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How many solvent atoms touch both of two groups: PLUMED's BRIDGE. */
public final class Bridge extends BuiltIn {
    public Bridge() {
        super(
                "bridge(selection, selection, solvent, r0)",
                "over the solvent, the sum of the products of its coordinations by two groups");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        Arguments parsed = parse(arguments, context, 4, 4);
        Group one = Group.of(arguments.get(0), context.schema());
        Group other = Group.of(arguments.get(1), context.schema());
        Group solvent = Group.of(arguments.get(2), context.schema());
        Switch contact = new Switch(Arguments.length(arguments.get(3)), Float.POSITIVE_INFINITY);
        int[] all = Group.union(one, other, solvent);
        if (all.length < one.atoms().length + other.atoms().length + solvent.atoms().length) {
            throw parsed.error("The three selections share atoms, but they must not.");
        }
        int[][] places = {one.placesIn(all), other.placesIn(all), solvent.placesIn(all)};
        return List.of(new GroupCv(
                "bridge(" + one.definition() + ", " + other.definition() + ", " + solvent.definition() + ", "
                        + contact.r0() + ")",
                solvent.label() + " bridging " + one.label() + " and " + other.label(),
                context.schema().positions(all),
                (in, frames, out) -> compute(places, contact, in, frames, out),
                action -> Optional.of(inPlumed(one, other, solvent, contact, action))));
    }

    /** Atom by atom, since most builds of PLUMED lack the module that has BRIDGE. */
    private static String inPlumed(
            Group one, Group other, Group solvent, Switch contact, UnaryOperator<String> action) {
        String products = IntStream.of(solvent.atoms())
                .mapToObj(atom -> Stream.of(one, other)
                        .map(side -> action.apply("COORDINATION GROUPA=" + (atom + 1) + " GROUPB=" + side.inPlumed()
                                + " " + contact.inPlumed()))
                        .collect(Collectors.joining(",")))
                .map(factors -> action.apply("CUSTOM ARG=" + factors + " FUNC=x*y PERIODIC=NO"))
                .collect(Collectors.joining(","));
        return action.apply("COMBINE ARG=" + products + " PERIODIC=NO");
    }

    private static void compute(int[][] places, Switch contact, float[][] in, int frames, float[] out) {
        Separations pairs = new Separations(in, frames);
        float[] squares = new float[frames];
        float[][] touching = new float[2][frames];
        Arrays.fill(out, 0, frames, 0);
        for (int between : places[2]) {
            for (int side = 0; side < 2; side++) {
                Arrays.fill(touching[side], 0);
                for (int atom : places[side]) {
                    pairs.squares(atom, between, squares);
                    contact.add(squares, frames, touching[side]);
                }
            }
            addProducts(touching[0], touching[1], frames, out);
        }
    }

    private static void addProducts(float[] one, float[] other, int frames, float[] sums) {
        for (int f = 0; f < frames; f++) {
            sums[f] += one[f] * other[f];
        }
    }
}
