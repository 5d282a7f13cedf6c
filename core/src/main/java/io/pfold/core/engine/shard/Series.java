package io.pfold.core.engine.shard;

import java.util.List;
import java.util.stream.IntStream;

/** Names of the series, one value a frame, that several parts of pfold share. */
public final class Series {
    /** Which state a frame is in: {@link #NEITHER}, {@link #A} or {@link #B}. */
    public static final String STATE = "state";
    /** The coordinate being improved: the paper's r(t). */
    public static final String R = "r";
    /** The re-weighting factors. */
    public static final String WEIGHT = "weight";

    /** What undoes the bias of each frame of a biased run. It is 0 on frames that are left out. */
    public static final String UNBIASING = "weight.unbiasing";

    /** How the series of the user's observables begin. */
    public static final String OBSERVED = "observed.";

    /** The time from each frame to the next of its trajectory; the input gives it only for uneven times. */
    public static final String INTERVAL = "interval";

    /** What the columns of these names in a weighted ensemble hold: see docs/plugins.md. */
    public static final String ENSEMBLE_LOG_WEIGHT = "we_log_weight";

    public static final String ENSEMBLE_ITERATION = "we_iteration";
    public static final String ENSEMBLE_RECYCLED = "we_recycled";
    public static final List<String> ENSEMBLE = List.of(ENSEMBLE_LOG_WEIGHT, ENSEMBLE_ITERATION, ENSEMBLE_RECYCLED);

    /** Those that nearly every pass reads. */
    static final List<String> BUSIEST = List.of(STATE, R, WEIGHT);

    /** The two CVs over which the user wants the free energy drawn. */
    public static final List<String> MAP = List.of("map1", "map2");

    /** The most states of a network, which {@link #STATE} numbers from 1. */
    public static final int MOST_STATES = 10;

    public static final int NEITHER = 0;
    public static final int A = 1;
    public static final int B = 2;

    private Series() {}

    /** The names of several series of one kind, such as mode1 and mode2. */
    public static List<String> numbered(String stem, int count) {
        return IntStream.rangeClosed(1, count).mapToObj(number -> stem + number).toList();
    }
}
