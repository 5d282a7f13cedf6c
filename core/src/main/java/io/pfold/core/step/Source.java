package io.pfold.core.step;

import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import java.io.Serializable;

/** One value a frame: the CV with this index or, if the index is negative, the series with this name. */
public record Source(int cv, String series) implements Serializable {
    public static Source cv(int index) {
        return new Source(index, "");
    }

    public static Source series(String name) {
        return new Source(-1, name);
    }

    public boolean isCv() {
        return cv >= 0;
    }

    public float[] read(Shard shard, Workspace work) {
        return isCv() ? shard.cv(cv, work) : shard.series(series, work);
    }
}
