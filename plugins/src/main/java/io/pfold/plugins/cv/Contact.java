package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import java.util.List;

/** A smooth switch from 1 to 0 as two atoms part. */
public final class Contact extends BuiltIn {

    public Contact() {
        super("contact(i,j,r0)", "1 / (1 + (r/r0)^6) of the distance r between two atoms");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        int[] atoms = parse(arguments, context, 3, 3).atoms(2);
        return List.of(AtomCvs.contact(context.schema(), atoms, Arguments.length(arguments.get(2))));
    }
}
