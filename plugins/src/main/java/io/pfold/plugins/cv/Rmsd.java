package io.pfold.plugins.cv;

import io.pfold.plugins.geometry.BestFit;
import io.pfold.plugins.geometry.Walk;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.PeriodicBox;
import io.pfold.spi.Schema;
import io.pfold.spi.Selection;
import io.pfold.spi.Structure;
import io.pfold.spi.Topology;
import java.util.Arrays;
import java.util.List;

/** The RMSD of selected atoms from a reference, after making them whole and after the best fit. */
public final class Rmsd extends BuiltIn {

    public Rmsd() {
        super("rmsd(\"file\"[, \"selection\"])", "from a reference after the best fit, in nm");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        parse(arguments, context, 1, 2);
        String file = arguments.get(0);
        Structure structure = context.structure(file);
        Schema given = context.schema();
        boolean sameAtoms = structure.topology().atoms().size() == given.atoms();
        // A reference of the whole system can lend its names.
        Schema schema = sameAtoms && given.topology().isEmpty() ? Schema.ofTopology(structure.topology()) : given;
        String selection = arguments.size() > 1 ? arguments.get(1) : byDefault(schema);
        // Saved models hold this text, and must keep their values.
        int[] selected = Selection.atoms(Arguments.withFormerSolvent(selection), schema);
        Reference reference = new Reference(file, structure, schema, selection, selected);
        Walk walk = new Walk(
                schema.topology().map(Topology::atoms).orElse(List.of()), selected, reference.moleculeStarts());
        BestFit fit = new BestFit(reference.wholeCoordinates());
        return List.of(new PlainCv(
                "rmsd(" + Group.quoted(file) + ", " + Group.quoted(selection) + ")",
                "RMSD of " + selection + " from " + file,
                schema.positions(walk.atoms()),
                (in, frames, out) -> compute(walk, fit, in, frames, out)));
    }

    private static String byDefault(Schema schema) {
        if (schema.topology().isEmpty()) {
            return "all";
        }
        boolean same = Arrays.equals(
                Selection.atoms("solute", schema), Selection.atoms(Arguments.withFormerSolvent("solute"), schema));
        return same ? "solute" : "solute and not (lipids or resname SW TW)";
    }

    private static void compute(Walk walk, BestFit fit, float[][] in, int frames, float[] out) {
        PeriodicBox cell = new PeriodicBox();
        double[] whole = new double[3 * walk.size()];
        for (int f = 0; f < frames; f++) {
            walk.makeWhole(in, f, cell, whole);
            out[f] = (float) fit.rmsd(whole);
        }
    }
}
