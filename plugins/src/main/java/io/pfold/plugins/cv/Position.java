package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import java.util.List;
import java.util.Locale;

/** One coordinate of one atom, as stored. */
public final class Position extends BuiltIn {

    public Position() {
        super("position(i,x|y|z)", "one coordinate of an atom, in nm");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        Arguments parsed = parse(arguments, context, 2, 2);
        int atom = parsed.atoms(1)[0];
        String name = arguments.get(1).toLowerCase(Locale.ROOT);
        int axis = List.of("x", "y", "z").indexOf(name);
        if (axis < 0) {
            throw parsed.error("'" + arguments.get(1) + "' is not an axis.");
        }
        String label = name + " of " + AtomCvs.atomLabel(context.schema(), atom);
        return List.of(PlainCv.stored("position(" + (atom + 1) + "," + name + ")", label, 3 * atom + axis));
    }
}
