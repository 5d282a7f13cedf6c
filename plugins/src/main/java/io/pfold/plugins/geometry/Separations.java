package io.pfold.plugins.geometry;

import io.pfold.spi.Schema;

/**
 * The squared distances between many pairs of atoms in one run of frames. The box is looked at once, and each loop runs over the
 * frames, so the JIT vectorises it. Atoms are places among the inputs of a CV.
 */
public final class Separations {
    private final float[][] in;
    private final int frames;
    private final float[][] pair = new float[6 + Schema.BOX_VALUES][];
    private final boolean triangular;
    private final boolean rectangular;

    public Separations(float[][] in, int frames) {
        this.in = in;
        this.frames = frames;
        System.arraycopy(in, in.length - Schema.BOX_VALUES, pair, 6, Schema.BOX_VALUES);
        triangular = frames == 0 || Measures.isTriangular(pair, frames);
        rectangular = frames == 0 || (triangular && Measures.hasNoTilt(pair, frames));
    }

    public void squares(int one, int other, float[] out) {
        System.arraycopy(in, 3 * one, pair, 0, 3);
        System.arraycopy(in, 3 * other, pair, 3, 3);
        Measures.squares(pair, triangular, rectangular, rectangular, frames, out);
    }
}
