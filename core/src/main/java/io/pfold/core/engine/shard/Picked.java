package io.pfold.core.engine.shard;

import org.jspecify.annotations.Nullable;

/** Some frames of a shard: {@code count} from {@code from} on, of a list or else of the shard itself. */
public record Picked(int @Nullable [] listed, int from, int count) {
    /** So many frames of a protein's coordinates stay in the cache while all its distances are computed. */
    public static final int BLOCK = 1024;

    public void gather(float[] column, float[] out) {
        int[] frames = listed;
        if (frames == null) {
            System.arraycopy(column, from, out, 0, count);
            return;
        }
        for (int t = 0; t < count; t++) {
            out[t] = column[frames[from + t]];
        }
    }
}
