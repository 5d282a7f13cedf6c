package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/** A CV put together from its parts. */
record PlainCv(String definition, String label, int[] inputs, Formula formula) implements Cv {
    /** As {@link Cv#compute}. */
    @FunctionalInterface
    interface Formula {
        void compute(float[][] inputs, int frames, float[] out);
    }

    /** One value of a frame, as it is. */
    static PlainCv stored(String definition, String label, int position) {
        return new PlainCv(
                definition,
                label,
                new int[] {position},
                (in, frames, out) -> System.arraycopy(in[0], 0, out, 0, frames));
    }

    @Override
    public int[] inputs() {
        return inputs.clone();
    }

    @Override
    public void compute(float[][] values, int frames, float[] out) {
        formula.compute(values, frames, out);
    }

    /** The sine and cosine of this CV times a factor, with the very bits that their definitions give. */
    List<Cv> onCircle(double radiansPerUnit) {
        return List.of(through("sin", Math::sin, radiansPerUnit), through("cos", Math::cos, radiansPerUnit));
    }

    private Cv through(String name, DoubleUnaryOperator function, double factor) {
        String argument = factor == 1 ? definition : definition + "*" + factor;
        return new PlainCv(name + "(" + argument + ")", name + "(" + label + ")", inputs, (in, frames, out) -> {
            formula.compute(in, frames, out);
            for (int f = 0; f < frames; f++) {
                out[f] = (float) function.applyAsDouble(out[f] * factor);
            }
        });
    }
}
