package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import java.util.List;

/** The distance between two atoms, by the minimum image. */
public final class Distance extends BuiltIn {

    public Distance() {
        super("distance(i,j)", "between two atoms, in nm");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        return List.of(AtomCvs.distance(
                context.schema(), parse(arguments, context, 2, 2).atoms(2)));
    }
}
