package io.pfold.core.input;

import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.CvSource;
import io.pfold.core.engine.shard.HeapColumn;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.shard.StoredColumn;
import io.pfold.core.input.files.Formats;
import io.pfold.core.input.files.Notices;
import io.pfold.core.input.files.TimeStep;
import io.pfold.spi.Cv;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Checks the columns of one group, computes their CVs and states, and stores them as chunks. */
final class ChunkBuilder implements Chunker.Sink {

    private static final double PERIODS_TOLERATED = 2.5; // Fewer would refuse unwrapped angles.

    private final Features features;
    private final Store store;
    private final Notices notices;
    private final ColumnWarnings suspicions;
    private final LongFunction<String> place;
    private final List<Chunk> chunks = new ArrayList<>();
    private final @Nullable GroupRecord rereading;
    private final Holding holding;

    /** The definitions of the columns that arrive, if they have been computed already. */
    private final List<String> narrowed;

    private final FiniteCheck finite = new FiniteCheck();
    private float[] computed = new float[0];
    private float[] zero = new float[0];

    /** What a chunk holds. */
    enum Holding {
        CVS,
        /** The coordinates, and the CVs that are worth their memory. */
        SOME_CVS,
        COORDINATES,
        /** Nothing, where the files can be read again from any frame. */
        FILES
    }

    ChunkBuilder(Features features, InputContext context, Store store, GroupRecord record, Holding holding) {
        notices = record.notices();
        suspicions = new ColumnWarnings(features, context, notices);
        this.features = features;
        this.store = store;
        place = record::place;
        this.holding = holding;
        narrowed = features.narrows()
                ? features.everything().stream().map(Cv::definition).toList()
                : List.of();
        rereading = holding == Holding.FILES ? record : null;
    }

    List<Chunk> chunks() {
        return chunks;
    }

    /** Takes a column for each slot, and then one of intervals if the times are uneven. */
    @Override
    public void accept(Layout layout, float[][] read) {
        float[][] columns = sharingZeros(read, layout.frames());
        int slots = features.narrows() ? 0 : features.needed().length;
        for (int slot = 0; slot < slots; slot++) {
            int checked = slot;
            finite.require(columns[slot], layout, place, () -> features.describe(checked));
            checkPeriod(slot, columns[slot], layout);
        }
        if (chunks.isEmpty() && !features.narrows()) {
            suspicions.check(layout, columns);
        }
        if (computed.length < layout.frames()) {
            computed = new float[layout.frames()];
        }
        Map<String, StoredColumn> given = new HashMap<>();
        if (!features.states().isEmpty()) {
            given.put(Series.STATE, states(layout, columns));
        }
        features.series()
                .forEach((name, cv) -> given.put(name, store.keep(compute(cv, layout, columns), layout.frames())));
        features.forEachCarried((name, slot) -> given.put(name, store.keep(columns[slot], layout.frames())));
        if (columns.length > slots && !features.narrows()) {
            given.put(Series.INTERVAL, store.keep(columns[slots], layout.frames()));
        }
        CvSource cvs = holding == Holding.CVS ? keepCvs(layout, columns) : keepInputs(layout, columns);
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
        Formats.Opened file = rereading == null
                ? null
                : rereading.fileFrom(layout.firstFrame(), layout.frames()).orElse(null);
        if (file != null) {
            return new OnDemandCvs(
                    features,
                    new RereadInputs(file, features.needed(), columns, layout.frames(), zero, store),
                    layout,
                    place,
                    null);
        }
        StoredColumn[] kept = new StoredColumn[features.needed().length];
        StoredColumn zeros = new HeapColumn(zero);
        for (int slot = 0; slot < kept.length; slot++) {
            if (features.isReadByCvs(slot)) {
                kept[slot] = columns[slot] == zero ? zeros : store.keep(columns[slot], layout.frames());
            }
        }
        return new OnDemandCvs(
                features,
                new OnDemandCvs.Stored(kept, layout.frames()),
                layout,
                place,
                holding == Holding.SOME_CVS ? keepDearCvs(layout, columns) : new KeptCvs(store));
    }

    private KeptCvs keepDearCvs(Layout layout, float[][] columns) {
        KeptCvs kept = new KeptCvs(store);
        for (int i = 0; i < features.cvs().size(); i++) {
            Cv cv = features.cvs().get(i);
            if (!Features.isCheap(cv)) {
                kept.keep(i, store.keep(compute(cv, layout, columns), layout.frames()));
            }
        }
        return kept;
    }

    /** Most of a box is zero. With one array for all such columns, each distance checks that only once. */
    private float[][] sharingZeros(float[][] read, int frames) {
        if (zero.length < frames) {
            zero = new float[frames];
        }
        float[][] columns = read.clone();
        for (int slot = 0; slot < columns.length; slot++) {
            columns[slot] = Arrays.equals(read[slot], 0, frames, zero, 0, frames) ? zero : read[slot];
        }
        return columns;
    }

    private float[] compute(Cv cv, Layout layout, float[][] columns) {
        if (features.narrows()) {
            System.arraycopy(columns[narrowed.indexOf(cv.definition())], 0, computed, 0, layout.frames());
        } else {
            features.compute(cv, slot -> columns[slot], layout.frames(), computed);
        }
        finite.require(computed, layout, place, cv::definition);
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
}
