package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.Schema;
import java.util.List;

/** The distances within one selection, or between two. */
public final class Distances extends BuiltIn {

    public Distances() {
        super("distances([selection[, selection]])", "all pair distances; by default of the solute");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        Schema schema = context.schema();
        return parse(arguments, context, 0, 2).pairs("solute").map(pair -> AtomCvs.distance(schema, pair));
    }
}
