package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** A CV of many atoms, with the way in which PLUMED computes it. */
record GroupCv(
        String definition,
        String label,
        int[] inputs,
        PlainCv.Formula formula,
        Function<UnaryOperator<String>, Optional<String>> plumed)
        implements Cv {
    @Override
    public int[] inputs() {
        return inputs.clone();
    }

    @Override
    public void compute(float[][] values, int frames, float[] out) {
        formula.compute(values, frames, out);
    }

    @Override
    public Optional<String> toPlumed(UnaryOperator<String> action) {
        return plumed.apply(action);
    }
}
