package io.pfold.jmh;

import io.pfold.Resources;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.Schema;
import io.pfold.spi.Structure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;

/** All the distances of a small protein on a block of frames, as a screen computes them. A step of work is a distance. */
public class Distances extends Timed {
    private static final int ATOMS = 65;
    private static final int FRAMES = 1024;

    @Param({"none", "rectangular", "triclinic"})
    public String box;

    private final List<Cv> cvs = new ArrayList<>();
    private final List<float[][]> inputs = new ArrayList<>();
    private final float[] out = new float[FRAMES];

    @Setup
    public void prepare() {
        Schema schema = Schema.ofAtoms(ATOMS);
        float[] zero = new float[FRAMES];
        float[][] columns = new float[schema.width()][FRAMES];
        Random random = new Random(1);
        float tilt = box.equals("triclinic") ? 2.5f : 0;
        float[] sides = box.equals("none") ? new float[9] : new float[] {5, 0, 0, 0, 5, 0, tilt, tilt, 3.5f};
        for (int at = 0; at < columns.length; at++) {
            for (int t = 0; t < FRAMES; t++) {
                columns[at][t] = at < schema.boxStart() ? 2 * random.nextFloat() : sides[at - schema.boxStart()];
            }
            columns[at] = columns[at][0] == 0 ? zero : columns[at];
        }
        cvs.addAll(new Resources().plugin(CvGenerator.class, "distances").generate(List.of(), new CvContext() {
            @Override
            public Schema schema() {
                return schema;
            }

            @Override
            public Structure structure(String file) {
                throw new UnsupportedOperationException(file);
            }
        }));
        cvs.forEach(cv -> inputs.add(
                Arrays.stream(cv.inputs()).mapToObj(at -> columns[at]).toArray(float[][]::new)));
    }

    @Benchmark
    public float all(Work work) {
        for (int k = 0; k < cvs.size(); k++) {
            cvs.get(k).compute(inputs.get(k), FRAMES, out);
        }
        work.fma += (long) cvs.size() * FRAMES;
        return out[0];
    }
}
