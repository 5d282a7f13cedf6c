package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import java.util.List;

/** The torsion of four atoms, with the IUPAC sign. */
public final class Dihedral extends BuiltIn {

    public Dihedral() {
        super("dihedral(i,j,k,l)", "about the bond from j to k, in radians");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        return List.of(AtomCvs.dihedral(
                context.schema(), parse(arguments, context, 4, 4).atoms(4)));
    }
}
