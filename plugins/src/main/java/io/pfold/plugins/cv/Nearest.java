package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import java.util.List;

/** The sorted distances from a group to its nearest neighbours, which do not depend on how those are numbered. */
public final class Nearest extends BuiltIn {
    public Nearest() {
        super("nearest(centre, others, n)", "the distances to the n nearest of the others, rising");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        return Neighbour.upTo(parse(arguments, context, 3, 3), arguments, context.schema());
    }
}
