package io.pfold.spi;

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
}
