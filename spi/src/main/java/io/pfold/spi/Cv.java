package io.pfold.spi;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** One collective variable: a function of some of a frame's values. It is immutable and shared between threads. */
public interface Cv {
    /** {@return an expression that makes this CV again, such as {@code distance(5,17)}; saved models store it} */
    String definition();

    /** {@return a name for people, such as {@code ALA2:N – NME3:H}} */
    default String label() {
        return definition();
    }

    /** {@return the positions, in a frame of the {@link Schema}, of the values that this CV reads} */
    int[] inputs();

    /**
     * Computes the CV for a run of frames.
     *
     * @param inputs one array for each of {@link #inputs()}, in that order, indexed by frame; not to be changed
     * @param frames how many frames to take from the start of each array
     * @param out receives one value a frame
     */
    void compute(float[][] inputs, int frames, float[] out);

    /**
     * Says how PLUMED computes this CV, so that a model of it can be exported. For that the CV is made again from its definition,
     * on atoms without names.
     *
     * @param action adds an action, such as {@code DISTANCE ATOMS=1,2}, and returns what stands for its label
     * @return a formula of such labels; by default nothing, and the CV cannot be exported
     */
    default Optional<String> toPlumed(UnaryOperator<String> action) {
        return Optional.empty();
    }

    /**
     * Makes a CV from a function of one frame.
     *
     * @param definition as for {@link #definition}
     * @param inputs as for {@link #inputs}
     * @param function takes the values at those positions, and must not keep the array
     * @return the CV
     */
    static Cv of(String definition, int[] inputs, ToDoubleFunction<float[]> function) {
        int[] positions = inputs.clone();
        return new Cv() {
            @Override
            public String definition() {
                return definition;
            }

            @Override
            public int[] inputs() {
                return positions.clone();
            }

            @Override
            public void compute(float[][] values, int frames, float[] out) {
                float[] frame = new float[values.length];
                for (int t = 0; t < frames; t++) {
                    for (int k = 0; k < frame.length; k++) {
                        frame[k] = values[k][t];
                    }
                    out[t] = (float) function.applyAsDouble(frame);
                }
            }
        };
    }
}
