package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.Schema;
import java.util.List;

/** The contacts within one selection, or between two. */
public final class Contacts extends BuiltIn {
    private static final float DEFAULT_R0 = 0.45f;

    public Contacts() {
        super("contacts([selection[, selection]][, r0])", "all pair contacts; by default of the solute's heavy atoms");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        int last = arguments.size() - 1;
        boolean hasRadius = last >= 0 && Arguments.isLength(arguments.get(last));
        float r0 = hasRadius ? Arguments.length(arguments.get(last)) : DEFAULT_R0;
        Schema schema = context.schema();
        return parse(hasRadius ? arguments.subList(0, last) : arguments, context, 0, 2)
                .pairs("solute and not hydrogen")
                .map(pair -> AtomCvs.contact(schema, pair, r0));
    }
}
