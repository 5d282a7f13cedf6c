package io.pfold.core.engine.step;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A basis with its plugins found and its variables read from one shard. */
public final class BoundBasis {
    final Basis basis;
    final BasisFamily family;
    final float[][] columns;
    final float[] centres;
    final float[] scales;
    final int[] degrees;
    /** Ĩ times the envelope for each frame, or null if that is 1 throughout. */
    final float @Nullable [] mask;

    public BoundBasis(Basis basis, Shard shard, Workspace work) {
        this.basis = basis;
        family = work.plugins().require(BasisFamily.class, basis.family());
        columns = new float[basis.factors().size()][];
        centres = new float[columns.length];
        scales = new float[columns.length];
        degrees = new int[columns.length];
        for (int k = 0; k < columns.length; k++) {
            Variable variable = basis.factors().get(k).variable();
            columns[k] = variable.source().read(shard, work);
            centres[k] = variable.centre();
            scales[k] = variable.factor();
            degrees[k] = basis.factors().get(k).degree();
        }
        mask = basis.zeroInStates() || basis.window() != null ? mask(basis, shard, work) : null;
    }

    private BoundBasis(BoundBasis other, float[] mask) {
        basis = other.basis;
        family = other.family;
        columns = other.columns;
        centres = other.centres;
        scales = other.scales;
        degrees = other.degrees;
        this.mask = mask;
    }

    /** The same functions times one more factor for each frame. It takes the array over. */
    public BoundBasis times(float[] factors, int frames) {
        if (mask != null) {
            multiply(factors, mask, frames);
        }
        return new BoundBasis(this, factors);
    }

    public static void multiply(float[] values, float[] factors, int count) {
        for (int t = 0; t < count; t++) {
            values[t] *= factors[t];
        }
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
            float[] envelope = work.borrow(frames);
            toWidths(shard.series(window.series(), work), window.centre(), 1 / window.width(), frames, envelope);
            shape.values(envelope, frames);
            multiply(mask, envelope, frames);
        }
        return mask;
    }

    /** The parabola through (0, 1), (1, 0) and (2, 0): Ĩ without a branch, in a loop that the JIT vectorises. */
    public static void outsideStates(float[] state, int frames, float[] mask) {
        for (int t = 0; t < frames; t++) {
            mask[t] = (state[t] - Series.A) * (state[t] - Series.B) * 0.5f;
        }
    }

    private static void toWidths(float[] series, float centre, float perWidth, int frames, float[] out) {
        for (int t = 0; t < frames; t++) {
            out[t] = (series[t] - centre) * perWidth;
        }
    }
}
