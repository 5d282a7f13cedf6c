package io.pfold.core.engine.sums;

import io.pfold.core.engine.step.BoundBasis;
import java.util.Arrays;

/** The pairs of one fold of one shard. The arrays are reused and may be longer than {@link #size}. */
public final class PairList {
    private static final int BLOCK = 256; // Longer blocks read faster, and sample less evenly.

    int[] starts = new int[0];
    int[] ends = new int[0];
    /** The first frame of the window that each pair was cut from; kept only for segments. */
    int[] windows = new int[0];

    int size;
    private Pairing.Rule rule = Pairing.Rule.WHOLE;

    public int size() {
        return size;
    }

    public int[] starts() {
        return starts;
    }

    public int[] ends() {
        return ends;
    }

    /** The frame whose weight each pair carries: as a rule the first of its window. */
    public int[] weighedAt() {
        return switch (rule) {
            case SEGMENTS -> windows;
            case FROM_START -> ends;
            case WHOLE, STOPPED -> starts;
        };
    }

    void clear(Pairing.Rule next) {
        size = 0;
        rule = next;
    }

    /** Adds (t, t + lag) for each t at which {@code open} is not zero. */
    void addOpen(int from, int to, int lag, float[] open) {
        reserve(to - from);
        int[] first = starts;
        int count = size;
        for (int t = from; t < to; t++) {
            first[count] = t;
            count += BoundBasis.isOn(open[t]);
        }
        int[] second = ends;
        for (int p = size; p < count; p++) {
            second[p] = first[p] + lag;
        }
        size = count;
    }

    void addStopped(int from, int to, int lag, Visits visits) {
        reserve(to - from);
        int count = size;
        for (int t = from; t < to; t++) {
            int next = visits.next()[t];
            starts[count] = t;
            ends[count] = Math.min(t + lag, next);
            count += next > t ? 1 : 0;
        }
        size = count;
    }

    /** Pieces from a state back to the same state are left out: no series that is fixed there changes over them. */
    void addSegments(int from, int to, int lag, Visits visits) {
        for (int t = from; t < to; t++) {
            int end = t + lag;
            int first = visits.next()[t];
            if (first > t) {
                add(t, Math.min(first, end), t);
            }
            if (first < end) {
                for (int arrival = visits.nextChange()[first]; arrival <= end; arrival = visits.nextChange()[arrival]) {
                    add(visits.last()[arrival - 1], arrival, t);
                }
                if (visits.last()[end] < end) {
                    add(visits.last()[end], end, t);
                }
            }
        }
    }

    void addFromStart(int start, int limit, Pairing pairing) {
        int lag = pairing.lag();
        for (int k = 0; k < Pairing.START_PAIRS && start + (lag << k) < limit; k++) {
            add(start, start + (lag << k), start);
        }
    }

    private void add(int start, int end, int window) {
        reserve(1);
        starts[size] = start;
        ends[size] = end;
        windows[size++] = window;
    }

    /** Drops the pairs at which a mask is zero at the start and, if {@code eitherEnd}, at the end too. */
    void keepWhere(float[] mask, boolean eitherEnd) {
        int kept = 0;
        for (int p = 0; p < size; p++) {
            int start = starts[p];
            int end = ends[p];
            starts[kept] = start;
            ends[kept] = end;
            windows[kept] = windows[p];
            kept += BoundBasis.isOn(eitherEnd ? mask[start] + mask[end] : mask[start]);
        }
        size = kept;
    }

    public void keepEvery(int stride) {
        if (stride > 1) {
            size = (size + stride - 1) / stride;
            for (int p = 0; p < size; p++) {
                starts[p] = starts[p * stride];
                ends[p] = ends[p * stride];
                windows[p] = windows[p * stride];
            }
        }
    }

    /** Keeps one block of neighbouring pairs in so many, which leaves most lines of the cache unread. */
    void keepBlocks(int stride) {
        int kept = 0;
        for (int from = 0; from < size; from += stride * BLOCK) {
            int count = Math.min(BLOCK, size - from);
            System.arraycopy(starts, from, starts, kept, count);
            System.arraycopy(ends, from, ends, kept, count);
            System.arraycopy(windows, from, windows, kept, count);
            kept += count;
        }
        size = kept;
    }

    private void reserve(int more) {
        if (size + more > starts.length) {
            int capacity = 2 * (size + more);
            starts = Arrays.copyOf(starts, capacity);
            ends = Arrays.copyOf(ends, capacity);
            windows = Arrays.copyOf(windows, capacity);
        }
    }
}
