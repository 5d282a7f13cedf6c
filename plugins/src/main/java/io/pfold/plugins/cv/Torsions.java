package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.Reading;
import io.pfold.spi.Schema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The sines and cosines of one torsion about each inner bond between heavy atoms, in a molecule of any kind. */
public final class Torsions extends BuiltIn {
    public Torsions() {
        super(
                "torsions([selection])",
                "sines and cosines of a torsion about each inner bond; by default of the solute");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        Arguments parsed = parse(arguments, context, 0, 1);
        int[] atoms = parsed.selection(0, "solute");
        if (atoms.length > Bonds.MOST_ATOMS) {
            throw parsed.error("Bonds are sought among at most " + Bonds.MOST_ATOMS + " atoms, and " + atoms.length
                    + " are selected.");
        }
        Schema schema = context.schema();
        float[] frame = context.firstFrame().orElseThrow(() -> parsed.error("There is no frame to find the bonds in."));
        int[][] bonded = Bonds.ofHeavyAtoms(schema, atoms, frame, Reading.isUpTo(context.options(), 2));
        List<Cv> cvs = new ArrayList<>();
        for (int j = 0; j < atoms.length; j++) {
            for (int k : bonded[j]) {
                int i = arm(bonded, j, k, k);
                int l = arm(bonded, k, j, i);
                if (j < k && i >= 0 && l >= 0) {
                    cvs.addAll(AtomCvs.dihedral(schema, new int[] {atoms[i], atoms[j], atoms[k], atoms[l]})
                            .onCircle(1));
                }
            }
        }
        if (cvs.isEmpty()) {
            throw parsed.error("No four of the selected heavy atoms are bonded in a row.");
        }
        return cvs;
    }

    /** The neighbour of an atom that leads on furthest, other than two; −1 if there is none. */
    private static int arm(int[][] bonded, int atom, int across, int taken) {
        return Arrays.stream(bonded[atom])
                .filter(other -> other != across && other != taken)
                .reduce((best, other) -> bonded[other].length > bonded[best].length ? other : best)
                .orElse(-1);
    }
}
