package io.pfold.core.input;

import io.pfold.core.files.Notices;
import io.pfold.core.files.TimeStep;
import io.pfold.core.shard.Chunk;
import io.pfold.core.shard.Chunker;
import io.pfold.core.shard.CvSource;
import io.pfold.core.shard.Layout;
import io.pfold.core.shard.Series;
import io.pfold.core.shard.Store;
import io.pfold.core.shard.StoredColumn;
import io.pfold.core.shard.Workspace;
import io.pfold.spi.Cv;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Supplier;

/** Checks the columns of one group, computes their CVs and states, and stores them as chunks. */
final class ChunkBuilder implements Chunker.Sink {
    private static final int EXPONENT_BITS = 0x7f800000;
    private static final int EXPONENT_ONE = 0x00800000;
    private static final double PERIODS_TOLERATED = 2.5;

    private final Features features;
    private final Store store;
    private final Notices notices;
    private final Suspicions suspicions;
    private final LongFunction<String> place;
    private final List<Chunk> chunks = new ArrayList<>();
    private float[] computed = new float[0];

    /** {@code place} puts a frame of the group into words. */
    ChunkBuilder(Features features, InputContext context, Store store, Notices notices, LongFunction<String> place) {
        suspicions = new Suspicions(features, context, notices);
        this.features = features;
        this.store = store;
        this.notices = notices;
        this.place = place;
    }

    List<Chunk> chunks() {
        return chunks;
    }

    /** Takes a column for each slot, and then one of intervals if the times are uneven. */
    @Override
    public void accept(Layout layout, float[][] columns) {
        int slots = features.needed().length;
        for (int slot = 0; slot < slots; slot++) {
            int checked = slot;
            requireFinite(columns[slot], layout, place, () -> features.describe(checked));
            checkPeriod(slot, columns[slot], layout);
        }
        if (chunks.isEmpty()) {
            suspicions.check(layout, columns);
        }
        if (computed.length < layout.frames()) {
            computed = new float[layout.frames()];
        }
        Map<String, StoredColumn> given = new HashMap<>();
        if (!features.states().isEmpty()) {
            given.put(Series.STATE, states(layout, columns));
        }
        for (int k = 0; k < features.map().size(); k++) {
            given.put(Series.MAP.get(k), store.keep(compute(features.map().get(k), layout, columns), layout.frames()));
        }
        features.forEachCarried((name, slot) -> given.put(name, store.keep(columns[slot], layout.frames())));
        if (columns.length > slots) {
            given.put(Series.INTERVAL, store.keep(columns[slots], layout.frames()));
        }
        CvSource cvs = features.onDemand() ? keepInputs(layout, columns) : keepCvs(layout, columns);
        chunks.add(new Chunk(layout, cvs, Map.copyOf(given)));
    }

    private StoredColumn states(Layout layout, float[][] columns) {
        List<Features.State> all = features.states();
        float[] states = new float[layout.frames()];
        for (int k = 0; k < all.size(); k++) {
            float[] inside = compute(all.get(k).condition(), layout, columns);
            for (int t = 0; t < layout.frames(); t++) {
                if (inside[t] != 0 && states[t] != 0) {
                    throw new InputException(place.apply(layout.firstFrame() + t) + " is in both "
                            + all.get((int) states[t] - 1).name()
                            + " and " + all.get(k).name() + ". Narrow "
                            + (all.size() == 2 && all.get(0).name().equals("A") ? "withStates()" : "them")
                            + " so that they do not overlap.");
                }
                states[t] += (k + 1) * inside[t];
            }
        }
        return store.keepSeries(states, layout.frames());
    }

    private CvSource keepCvs(Layout layout, float[][] columns) {
        StoredColumn[] kept = new StoredColumn[features.cvs().size()];
        for (int i = 0; i < kept.length; i++) {
            Cv cv = features.cvs().get(i);
            int slot = features.plainSlot(cv);
            kept[i] = store.keep(slot >= 0 ? columns[slot] : compute(cv, layout, columns), layout.frames());
        }
        return (index, work) -> kept[index].read(work);
    }

    private CvSource keepInputs(Layout layout, float[][] columns) {
        StoredColumn[] kept = new StoredColumn[features.needed().length];
        for (int slot = 0; slot < kept.length; slot++) {
            if (features.isReadByCvs(slot)) {
                kept[slot] = store.keep(columns[slot], layout.frames());
            }
        }
        return new OnDemand(features, kept, layout, place);
    }

    private float[] compute(Cv cv, Layout layout, float[][] columns) {
        features.compute(cv, slot -> columns[slot], layout.frames(), computed);
        requireFinite(computed, layout, place, cv::definition);
        return computed;
    }

    /** Degrees that are taken for radians would silently become noise. */
    private void checkPeriod(int slot, float[] values, Layout layout) {
        double period = features.period(slot);
        for (int t = 0; period > 0 && t < layout.frames(); t++) {
            if (Math.abs(values[t] - values[0]) > PERIODS_TOLERATED * period) {
                notices.warn(
                        "period",
                        () -> "The values of " + features.describe(slot) + " range over several of its periods of "
                                + TimeStep.brief(period) + ". If they are degrees, write withPeriodic(NAME=360).");
                return;
            }
        }
    }

    private static void requireFinite(
            float[] values, Layout layout, LongFunction<String> place, Supplier<String> name) {
        // Only a full exponent carries into the sign bit. With no branch the loop runs at the speed of memory.
        int frames = layout.frames();
        int carried = 0;
        for (int t = 0; t < frames; t++) {
            carried |= (Float.floatToRawIntBits(values[t]) & EXPONENT_BITS) + EXPONENT_ONE;
        }
        for (int t = 0; carried < 0 && t < frames; t++) {
            if (!Float.isFinite(values[t])) {
                throw new InputException(place.apply(layout.firstFrame() + t) + ": " + name.get() + " is "
                        + (Float.isNaN(values[t]) ? "NaN or missing" : "infinite or beyond single precision")
                        + ". Remove that frame, or choose CVs and states that do without it.");
            }
        }
    }

    private record OnDemand(Features features, StoredColumn[] inputs, Layout layout, LongFunction<String> place)
            implements CvSource {
        @Override
        public float[] cv(int index, Workspace work) {
            Cv cv = features.cvs().get(index);
            float[] values = work.borrow(layout.frames());
            int mark = work.mark();
            features.compute(cv, slot -> inputs[slot].read(work), layout.frames(), values);
            work.reclaimTo(mark);
            requireFinite(values, layout, place, cv::definition);
            return values;
        }
    }
}
