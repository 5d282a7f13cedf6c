package io.pfold.jmh;

import java.util.Arrays;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** The most that a core can do: twelve independent chains of fused multiply-adds that never touch memory. */
public class Ceiling extends Timed {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int CHAINS = 12;
    private static final int STEPS = 512;

    private final float[] values = new float[(CHAINS + 2) * LANES];

    @Setup
    public void fill() {
        Arrays.fill(values, 1e-3f);
    }

    @Benchmark
    public void vector(Work work) {
        FloatVector a = load(12);
        FloatVector b = load(13);
        FloatVector s0 = load(0);
        FloatVector s1 = load(1);
        FloatVector s2 = load(2);
        FloatVector s3 = load(3);
        FloatVector s4 = load(4);
        FloatVector s5 = load(5);
        FloatVector s6 = load(6);
        FloatVector s7 = load(7);
        FloatVector s8 = load(8);
        FloatVector s9 = load(9);
        FloatVector s10 = load(10);
        FloatVector s11 = load(11);
        for (int t = 0; t < STEPS; t++) {
            s0 = a.fma(b, s0);
            s1 = a.fma(b, s1);
            s2 = a.fma(b, s2);
            s3 = a.fma(b, s3);
            s4 = a.fma(b, s4);
            s5 = a.fma(b, s5);
            s6 = a.fma(b, s6);
            s7 = a.fma(b, s7);
            s8 = a.fma(b, s8);
            s9 = a.fma(b, s9);
            s10 = a.fma(b, s10);
            s11 = a.fma(b, s11);
        }
        s0.intoArray(values, 0 * LANES);
        s1.intoArray(values, 1 * LANES);
        s2.intoArray(values, 2 * LANES);
        s3.intoArray(values, 3 * LANES);
        s4.intoArray(values, 4 * LANES);
        s5.intoArray(values, 5 * LANES);
        s6.intoArray(values, 6 * LANES);
        s7.intoArray(values, 7 * LANES);
        s8.intoArray(values, 8 * LANES);
        s9.intoArray(values, 9 * LANES);
        s10.intoArray(values, 10 * LANES);
        s11.intoArray(values, 11 * LANES);
        work.fma += (long) CHAINS * STEPS * LANES;
    }

    @Benchmark
    public void scalar(Work work) {
        float a = values[12];
        float b = values[13];
        float s0 = values[0];
        float s1 = values[1];
        float s2 = values[2];
        float s3 = values[3];
        float s4 = values[4];
        float s5 = values[5];
        float s6 = values[6];
        float s7 = values[7];
        float s8 = values[8];
        float s9 = values[9];
        float s10 = values[10];
        float s11 = values[11];
        for (int t = 0; t < STEPS; t++) {
            s0 = Math.fma(a, b, s0);
            s1 = Math.fma(a, b, s1);
            s2 = Math.fma(a, b, s2);
            s3 = Math.fma(a, b, s3);
            s4 = Math.fma(a, b, s4);
            s5 = Math.fma(a, b, s5);
            s6 = Math.fma(a, b, s6);
            s7 = Math.fma(a, b, s7);
            s8 = Math.fma(a, b, s8);
            s9 = Math.fma(a, b, s9);
            s10 = Math.fma(a, b, s10);
            s11 = Math.fma(a, b, s11);
        }
        values[0] = s0;
        values[1] = s1;
        values[2] = s2;
        values[3] = s3;
        values[4] = s4;
        values[5] = s5;
        values[6] = s6;
        values[7] = s7;
        values[8] = s8;
        values[9] = s9;
        values[10] = s10;
        values[11] = s11;
        work.fma += (long) CHAINS * STEPS;
    }

    private FloatVector load(int slot) {
        return FloatVector.fromArray(SPECIES, values, slot * LANES);
    }
}
