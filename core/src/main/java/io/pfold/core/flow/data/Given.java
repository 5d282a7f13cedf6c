package io.pfold.core.flow.data;

import io.pfold.core.engine.shard.Load;
import io.pfold.core.input.SeriesFile;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.InputException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One number for each frame, from outside: an array, or else the file that {@code source} names. */
public record Given(float @Nullable [] values, String source) {
    /** All the numbers, on the heap. */
    public float[] all(String series, Plugins plugins) {
        if (values != null) {
            return values;
        }
        double[] read = SeriesFile.readAll(series, source, plugins);
        float[] rounded = new float[read.length];
        IntStream.range(0, read.length).forEach(k -> rounded[k] = (float) read[k]);
        return rounded;
    }

    /** A step that makes them a series. {@code what} names them in a message. */
    public Load load(String series, String what, long frames, Plugins plugins) {
        float[] all = all(series, plugins);
        if (all.length != frames) {
            throw new InputException(
                    what + " has " + all.length + " values for " + frames + " frames. Give one for each.");
        }
        for (int t = 0; t < all.length; t++) {
            if (!Float.isFinite(all[t])) {
                throw new InputException(what + " is " + all[t] + " at frame " + t + ". Give finite numbers.");
            }
        }
        return new Load(series, (first, count, out) -> System.arraycopy(all, (int) first, out, 0, count));
    }
}
