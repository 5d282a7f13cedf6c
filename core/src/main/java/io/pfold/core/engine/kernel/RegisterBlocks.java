package io.pfold.core.engine.kernel;

import static io.pfold.core.engine.kernel.Kernel.TILE;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The innermost loops: a few rows times a panel two vectors wide, with every sum in a register for a whole tile. They
 * are written out because vectors in arrays or fields go to the heap. Each sum is one chain of fused multiply-adds in
 * frame order, so every block shape gives the same bits.
 */
final class RegisterBlocks {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    /** Columns in a panel. */
    static final int PANEL = 2 * LANES;
    /** From one row to the next. The padding keeps rows out of each other's cache sets. */
    static final int STRIDE = TILE + 16;
    /** Rows in a block. Newer compilers spill twelve sums when there are only sixteen registers. */
    static final int ROWS = LANES < 16 && Runtime.version().feature() > 17 ? 4 : 6;

    /** Eight sums keep two multipliers of four cycles busy. */
    static final int NARROW_ROWS = 8;

    private RegisterBlocks() {}

    /** Adds to the {@link #ROWS} × {@link #PANEL} sums that start at {@code at}. The panel is frame-major. */
    static void multiply(float[] left, int row, float[] panel, int frames, float[] sums, int at) {
        if (ROWS == 6) {
            sixRows(left, row, panel, frames, sums, at);
        } else {
            fourRows(left, row, panel, frames, sums, at);
        }
    }

    /** The same for {@link #NARROW_ROWS} rows and the first half of a panel, which saves padding the last one. */
    static void multiplyNarrow(float[] left, int row, float[] panel, int frames, float[] sums, int at) {
        FloatVector s0 = FloatVector.fromArray(SPECIES, sums, at);
        FloatVector s1 = FloatVector.fromArray(SPECIES, sums, at + PANEL);
        FloatVector s2 = FloatVector.fromArray(SPECIES, sums, at + 2 * PANEL);
        FloatVector s3 = FloatVector.fromArray(SPECIES, sums, at + 3 * PANEL);
        FloatVector s4 = FloatVector.fromArray(SPECIES, sums, at + 4 * PANEL);
        FloatVector s5 = FloatVector.fromArray(SPECIES, sums, at + 5 * PANEL);
        FloatVector s6 = FloatVector.fromArray(SPECIES, sums, at + 6 * PANEL);
        FloatVector s7 = FloatVector.fromArray(SPECIES, sums, at + 7 * PANEL);
        for (int t = 0; t < frames; t++) {
            FloatVector r = FloatVector.fromArray(SPECIES, panel, t * PANEL);
            s0 = FloatVector.broadcast(SPECIES, left[row + t]).fma(r, s0);
            s1 = FloatVector.broadcast(SPECIES, left[row + t + STRIDE]).fma(r, s1);
            s2 = FloatVector.broadcast(SPECIES, left[row + t + 2 * STRIDE]).fma(r, s2);
            s3 = FloatVector.broadcast(SPECIES, left[row + t + 3 * STRIDE]).fma(r, s3);
            s4 = FloatVector.broadcast(SPECIES, left[row + t + 4 * STRIDE]).fma(r, s4);
            s5 = FloatVector.broadcast(SPECIES, left[row + t + 5 * STRIDE]).fma(r, s5);
            s6 = FloatVector.broadcast(SPECIES, left[row + t + 6 * STRIDE]).fma(r, s6);
            s7 = FloatVector.broadcast(SPECIES, left[row + t + 7 * STRIDE]).fma(r, s7);
        }
        s0.intoArray(sums, at);
        s1.intoArray(sums, at + PANEL);
        s2.intoArray(sums, at + 2 * PANEL);
        s3.intoArray(sums, at + 3 * PANEL);
        s4.intoArray(sums, at + 4 * PANEL);
        s5.intoArray(sums, at + 5 * PANEL);
        s6.intoArray(sums, at + 6 * PANEL);
        s7.intoArray(sums, at + 7 * PANEL);
    }

    private static void sixRows(float[] left, int row, float[] panel, int frames, float[] sums, int at) {
        FloatVector s00 = FloatVector.fromArray(SPECIES, sums, at);
        FloatVector s01 = FloatVector.fromArray(SPECIES, sums, at + LANES);
        FloatVector s10 = FloatVector.fromArray(SPECIES, sums, at + 2 * LANES);
        FloatVector s11 = FloatVector.fromArray(SPECIES, sums, at + 3 * LANES);
        FloatVector s20 = FloatVector.fromArray(SPECIES, sums, at + 4 * LANES);
        FloatVector s21 = FloatVector.fromArray(SPECIES, sums, at + 5 * LANES);
        FloatVector s30 = FloatVector.fromArray(SPECIES, sums, at + 6 * LANES);
        FloatVector s31 = FloatVector.fromArray(SPECIES, sums, at + 7 * LANES);
        FloatVector s40 = FloatVector.fromArray(SPECIES, sums, at + 8 * LANES);
        FloatVector s41 = FloatVector.fromArray(SPECIES, sums, at + 9 * LANES);
        FloatVector s50 = FloatVector.fromArray(SPECIES, sums, at + 10 * LANES);
        FloatVector s51 = FloatVector.fromArray(SPECIES, sums, at + 11 * LANES);
        for (int t = 0; t < frames; t++) {
            FloatVector r0 = FloatVector.fromArray(SPECIES, panel, t * PANEL);
            FloatVector r1 = FloatVector.fromArray(SPECIES, panel, t * PANEL + LANES);
            FloatVector l0 = FloatVector.broadcast(SPECIES, left[row + t]);
            s00 = l0.fma(r0, s00);
            s01 = l0.fma(r1, s01);
            FloatVector l1 = FloatVector.broadcast(SPECIES, left[row + t + STRIDE]);
            s10 = l1.fma(r0, s10);
            s11 = l1.fma(r1, s11);
            FloatVector l2 = FloatVector.broadcast(SPECIES, left[row + t + 2 * STRIDE]);
            s20 = l2.fma(r0, s20);
            s21 = l2.fma(r1, s21);
            FloatVector l3 = FloatVector.broadcast(SPECIES, left[row + t + 3 * STRIDE]);
            s30 = l3.fma(r0, s30);
            s31 = l3.fma(r1, s31);
            FloatVector l4 = FloatVector.broadcast(SPECIES, left[row + t + 4 * STRIDE]);
            s40 = l4.fma(r0, s40);
            s41 = l4.fma(r1, s41);
            FloatVector l5 = FloatVector.broadcast(SPECIES, left[row + t + 5 * STRIDE]);
            s50 = l5.fma(r0, s50);
            s51 = l5.fma(r1, s51);
        }
        s00.intoArray(sums, at);
        s01.intoArray(sums, at + LANES);
        s10.intoArray(sums, at + 2 * LANES);
        s11.intoArray(sums, at + 3 * LANES);
        s20.intoArray(sums, at + 4 * LANES);
        s21.intoArray(sums, at + 5 * LANES);
        s30.intoArray(sums, at + 6 * LANES);
        s31.intoArray(sums, at + 7 * LANES);
        s40.intoArray(sums, at + 8 * LANES);
        s41.intoArray(sums, at + 9 * LANES);
        s50.intoArray(sums, at + 10 * LANES);
        s51.intoArray(sums, at + 11 * LANES);
    }

    private static void fourRows(float[] left, int row, float[] panel, int frames, float[] sums, int at) {
        FloatVector s00 = FloatVector.fromArray(SPECIES, sums, at);
        FloatVector s01 = FloatVector.fromArray(SPECIES, sums, at + LANES);
        FloatVector s10 = FloatVector.fromArray(SPECIES, sums, at + 2 * LANES);
        FloatVector s11 = FloatVector.fromArray(SPECIES, sums, at + 3 * LANES);
        FloatVector s20 = FloatVector.fromArray(SPECIES, sums, at + 4 * LANES);
        FloatVector s21 = FloatVector.fromArray(SPECIES, sums, at + 5 * LANES);
        FloatVector s30 = FloatVector.fromArray(SPECIES, sums, at + 6 * LANES);
        FloatVector s31 = FloatVector.fromArray(SPECIES, sums, at + 7 * LANES);
        for (int t = 0; t < frames; t++) {
            FloatVector r0 = FloatVector.fromArray(SPECIES, panel, t * PANEL);
            FloatVector r1 = FloatVector.fromArray(SPECIES, panel, t * PANEL + LANES);
            FloatVector l0 = FloatVector.broadcast(SPECIES, left[row + t]);
            s00 = l0.fma(r0, s00);
            s01 = l0.fma(r1, s01);
            FloatVector l1 = FloatVector.broadcast(SPECIES, left[row + t + STRIDE]);
            s10 = l1.fma(r0, s10);
            s11 = l1.fma(r1, s11);
            FloatVector l2 = FloatVector.broadcast(SPECIES, left[row + t + 2 * STRIDE]);
            s20 = l2.fma(r0, s20);
            s21 = l2.fma(r1, s21);
            FloatVector l3 = FloatVector.broadcast(SPECIES, left[row + t + 3 * STRIDE]);
            s30 = l3.fma(r0, s30);
            s31 = l3.fma(r1, s31);
        }
        s00.intoArray(sums, at);
        s01.intoArray(sums, at + LANES);
        s10.intoArray(sums, at + 2 * LANES);
        s11.intoArray(sums, at + 3 * LANES);
        s20.intoArray(sums, at + 4 * LANES);
        s21.intoArray(sums, at + 5 * LANES);
        s30.intoArray(sums, at + 6 * LANES);
        s31.intoArray(sums, at + 7 * LANES);
    }
}
