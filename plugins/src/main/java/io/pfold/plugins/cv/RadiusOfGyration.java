package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The radius of gyration of a group: PLUMED's GYRATION. */
public final class RadiusOfGyration extends BuiltIn {
    public RadiusOfGyration() {
        super("rg(selection[, mass])", "the radius of gyration, with equal weights or with masses");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        boolean byMass = Body.asksForMasses(parse(arguments, context, 1, 2), arguments, 1);
        Group group = Group.of(arguments.get(0), context.schema());
        Body body = new Body(group, byMass);
        return List.of(new GroupCv(
                "rg(" + group.definition() + (byMass ? ", mass)" : ")"),
                "radius of gyration of " + group.label(),
                body.inputs(),
                (in, frames, out) -> {
                    double[][] found = body.measure(in, frames);
                    IntStream.range(0, frames).forEach(f -> out[f] = (float) found[f][3]);
                },
                action -> Optional.of(
                        action.apply("GYRATION ATOMS=" + group.inPlumed() + (byMass ? " MASS_WEIGHTED" : "")))));
    }
}
