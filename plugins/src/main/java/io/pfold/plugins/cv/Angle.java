package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import java.util.List;

/** The angle between two bonds, by the minimum image. */
public final class Angle extends BuiltIn {

    public Angle() {
        super("angle(i,j,k)", "at atom j, in radians");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        return List.of(
                AtomCvs.angle(context.schema(), parse(arguments, context, 3, 3).atoms(3)));
    }
}
