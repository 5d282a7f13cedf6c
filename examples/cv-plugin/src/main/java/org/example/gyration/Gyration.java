package org.example.gyration;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.stream.IntStream;

/** The radius of gyration of the first n atoms, which must not be split across a periodic box. */
public final class Gyration implements CvGenerator {
    @Override
    public String name() {
        return "gyration";
    }

    @Override
    public String description() {
        return "gyration(n): the radius of gyration of the first n atoms, in nm";
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        String text = String.join(",", arguments);
        int most = context.schema().atoms();
        if (!text.matches("[1-9]\\d{0,8}") || Integer.parseInt(text) > most) {
            throw new InputException("gyration(" + text + ") needs a number of atoms, at most " + most + ".");
        }
        return List.of(new Radius(Integer.parseInt(text)));
    }

    private record Radius(int atoms) implements Cv {
        @Override
        public String definition() {
            return "gyration(" + atoms + ")";
        }

        @Override
        public int[] inputs() {
            return IntStream.range(0, 3 * atoms).toArray(); // x, y and z of each atom in turn
        }

        @Override
        public void compute(float[][] inputs, int frames, float[] out) {
            for (int t = 0; t < frames; t++) {
                double variance = 0;
                for (int axis = 0; axis < 3; axis++) {
                    double sum = 0;
                    double squares = 0;
                    for (int atom = 0; atom < atoms; atom++) {
                        double x = inputs[3 * atom + axis][t] - inputs[axis][t];
                        sum += x;
                        squares += x * x;
                    }
                    variance += (squares - sum * sum / atoms) / atoms;
                }
                out[t] = (float) Math.sqrt(variance);
            }
        }
    }
}
