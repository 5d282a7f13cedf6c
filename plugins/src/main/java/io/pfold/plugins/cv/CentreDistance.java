package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.PeriodicBox;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The distance between the centres of two groups. */
public final class CentreDistance extends BuiltIn {
    public CentreDistance() {
        super("centre_distance(selection, selection[, mass])", "between two geometric centres, or centres of mass");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        boolean byMass = Body.asksForMasses(parse(arguments, context, 2, 3), arguments, 2);
        Group one = Group.of(arguments.get(0), context.schema());
        Group other = Group.of(arguments.get(1), context.schema());
        Body first = new Body(one, byMass);
        Body second = new Body(other, byMass);
        int split = first.inputs().length;
        return List.of(new GroupCv(
                "centre_distance(" + one.definition() + ", " + other.definition() + (byMass ? ", mass)" : ")"),
                "distance between the centres of " + one.label() + " and " + other.label(),
                IntStream.concat(IntStream.of(first.inputs()), IntStream.of(second.inputs()))
                        .toArray(),
                (in, frames, out) -> between(
                        first.measure(Arrays.copyOf(in, split), frames),
                        second.measure(Arrays.copyOfRange(in, split, in.length), frames),
                        in,
                        out),
                action -> Optional.of(action.apply("DISTANCE ATOMS=" + action.apply(first.centreInPlumed()) + ","
                        + action.apply(second.centreInPlumed())))));
    }

    private static void between(double[][] from, double[][] to, float[][] in, float[] out) {
        PeriodicBox box = new PeriodicBox();
        for (int f = 0; f < from.length; f++) {
            double[] d = {to[f][0] - from[f][0], to[f][1] - from[f][1], to[f][2] - from[f][2]};
            box.load(in, f);
            box.shorten(d);
            out[f] = (float) Math.sqrt(d[0] * d[0] + d[1] * d[1] + d[2] * d[2]);
        }
    }
}
