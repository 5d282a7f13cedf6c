package io.pfold.core.engine.shard;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What one thread has computed on the frames that it is working on, since steps that follow each other read the same. */
public final class ColumnCache<K> {
    private final int mostValues;
    private final Map<K, float[]> known = new HashMap<>();
    private final List<float[]> arrays = new ArrayList<>();
    private @Nullable Object owner;

    public ColumnCache(int mostValues) {
        this.mostValues = mostValues;
    }

    /** Forgets the columns if they are those of other frames, and returns whether it did. */
    public boolean turnTo(Object frames) {
        if (frames == owner) {
            return false;
        }
        owner = frames;
        known.clear();
        return true;
    }

    public float @Nullable [] find(K key) {
        return known.get(key);
    }

    /** An array for the caller to fill. It is remembered if there is room, and else borrowed. */
    public float[] add(K key, int frames, Workspace work) {
        int next = known.size();
        if ((long) next * frames >= mostValues) {
            return work.borrow(frames);
        }
        if (next == arrays.size()) {
            arrays.add(new float[frames]);
        } else if (arrays.get(next).length < frames) {
            arrays.set(next, new float[frames]);
        }
        known.put(key, arrays.get(next));
        return arrays.get(next);
    }
}
