package io.pfold.core.engine.shard;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One value a frame: the CV with this index or, if the index is negative, the series with this name.
 *
 * @param warp what evens out the steps of the CV, if they are uneven
 */
public record Source(int cv, String series, @Nullable Warp warp) implements Serializable {
    public static Source cv(int index) {
        return new Source(index, "", null);
    }

    public static Source series(String name) {
        return new Source(-1, name, null);
    }

    public boolean isCv() {
        return cv >= 0;
    }

    public Source through(@Nullable Warp other) {
        return new Source(cv, series, other);
    }

    public float[] read(Shard shard, Workspace work) {
        if (warp != null && isCv()) {
            return work.tool(WarpedCvs.class, unused -> new WarpedCvs()).read(this, warp, shard, work);
        }
        float[] values = isCv() ? shard.cv(cv, work) : shard.series(series, work);
        if (warp == null) {
            return values;
        }
        float[] straight = work.borrow(shard.frames());
        warp.apply(values, shard.frames(), straight);
        return straight;
    }

    public void readAt(Shard shard, Picked frames, float[] out, Workspace work) {
        if (isCv()) {
            shard.cvAt(cv, frames, out, work);
        } else {
            int mark = work.mark();
            frames.gather(shard.series(series, work), out);
            work.reclaimTo(mark);
        }
        if (warp != null) {
            warp.apply(out, frames.count(), out);
        }
    }

    // Written out, since a record's own are linked at the first call, which takes as long as a pass.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Source that
                && cv == that.cv
                && series.equals(that.series)
                && Objects.equals(warp, that.warp);
    }

    @Override
    public int hashCode() {
        return 31 * (31 * cv + series.hashCode()) + Objects.hashCode(warp);
    }
}
