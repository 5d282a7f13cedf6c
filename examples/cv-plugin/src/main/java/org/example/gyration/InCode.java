package org.example.gyration;

import io.pfold.Resources;
import io.pfold.Trajectories;
import io.pfold.spi.Cv;
import io.pfold.spi.CvGenerator;
import java.util.List;

/** Registers a CV without a services file. */
final class InCode {
    private InCode() {}

    static Trajectories read(String file) {
        CvGenerator height = CvGenerator.of("height", "height(): z of atom 2 over that of atom 1", (words, context) ->
                List.of(Cv.of("height()", context.schema().positions(0, 1), xyz -> xyz[5] - xyz[2])));
        Resources resources = new Resources().withPlugin(height);
        return Trajectories.files(file).withResources(resources).withCvs("height()").read();
    }
}
