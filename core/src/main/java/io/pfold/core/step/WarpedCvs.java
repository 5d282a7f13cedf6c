package io.pfold.core.step;

import io.pfold.core.shard.Shard;
import io.pfold.core.shard.Workspace;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one thread has warped of the shard that it is working on, since steps that follow each other read the same CVs. */
final class WarpedCvs {
    private static final int VALUES_KEPT = 1 << 20;

    private final Map<Source, float[]> known = new HashMap<>();
    private final List<float[]> arrays = new ArrayList<>();
    private @Nullable Shard owner;

    float[] read(Source source, Warp warp, Shard shard, Workspace work) {
        if (shard != owner) {
            owner = shard;
            known.clear();
        }
        float[] warped = known.get(source);
        if (warped == null) {
            warped = arrayFor(source, shard.frames(), work);
            warp.apply(shard.cv(source.cv(), work), shard.frames(), warped);
        }
        return warped;
    }

    private float[] arrayFor(Source source, int frames, Workspace work) {
        int next = known.size();
        if ((next + 1L) * frames > VALUES_KEPT) {
            return work.borrow(frames);
        }
        if (next == arrays.size()) {
            arrays.add(new float[frames]);
        } else if (arrays.get(next).length < frames) {
            arrays.set(next, new float[frames]);
        }
        known.put(source, arrays.get(next));
        return arrays.get(next);
    }
}
