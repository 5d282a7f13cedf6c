package io.pfold.core.step;

import io.pfold.core.shard.Series;
import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A basis with its plugins found and its variables read from one shard. */
public final class BoundBasis {
    final Basis basis;
    final BasisFamily family;
    final float[][] columns;
    /** Ĩ times the envelope for each frame, or null if that is 1 throughout. */
    final float @Nullable [] mask;

    public BoundBasis(Basis basis, Shard shard, Workspace work) {
        this.basis = basis;
        family = work.plugins().require(BasisFamily.class, basis.family());
        columns = new float[basis.factors().size()][];
        for (int k = 0; k < columns.length; k++) {
            columns[k] = basis.factors().get(k).variable().source().read(shard, work);
        }
        mask = basis.zeroInStates() || basis.window() != null ? mask(basis, shard, work) : null;
    }

    /** For each frame a factor that is zero where every function is; null if there is none. */
    public float @Nullable [] mask() {
        return mask;
    }

    /** 1 if a mask's value is not zero, else 0, without a branch. */
    public static int isOn(float value) {
        return -(Float.floatToRawIntBits(value) & Integer.MAX_VALUE) >>> 31;
    }

    private static float[] mask(Basis basis, Shard shard, Workspace work) {
        int frames = shard.frames();
        float[] mask = work.borrow(frames);
        if (basis.zeroInStates()) {
            outsideStates(shard.series(Series.STATE, work), frames, mask);
        } else {
            Arrays.fill(mask, 0, frames, 1);
        }
        Window window = basis.window();
        if (window != null) {
            Envelope shape = work.plugins().require(Envelope.class, window.envelope());
            applyWindow(window, shape, shard.series(window.series(), work), frames, mask, work.borrowInts(frames + 1));
        }
        return mask;
    }

    /** The parabola through (0, 1), (1, 0) and (2, 0): Ĩ without a branch, in a loop that the JIT vectorises. */
    public static void outsideStates(float[] state, int frames, float[] mask) {
        for (int t = 0; t < frames; t++) {
            mask[t] = (state[t] - Series.A) * (state[t] - Series.B) * 0.5f;
        }
    }

    private static void applyWindow(
            Window window, Envelope shape, float[] series, int frames, float[] mask, int[] inside) {
        int count = listInside(window.low(shape), window.high(shape), series, frames, mask, inside);
        Arrays.fill(mask, 0, frames, 0);
        double centre = window.centre();
        double perWidth = 1.0 / window.width();
        for (int k = 0; k < count; k++) {
            mask[inside[k]] = (float) shape.value((series[inside[k]] - centre) * perWidth);
        }
    }

    /** By sign bits, since no predictor can learn which frames are inside. */
    private static int listInside(float low, float high, float[] series, int frames, float[] mask, int[] inside) {
        int count = 0;
        for (int t = 0; t < frames; t++) {
            inside[count] = t;
            int outside = Float.floatToRawIntBits(series[t] - low)
                    | Float.floatToRawIntBits(high - series[t])
                    | Float.floatToRawIntBits(mask[t] - 0.5f);
            count += ~outside >>> 31;
        }
        return count;
    }
}
