package io.pfold.core.engine.shard;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The solver's whole view of the data: it takes steps and asks for sums, and never sees a frame. */
public final class Session {
    /** A pass over CVs has plenty to go by with this many values, if they are of this many frames. */
    private static final double AMPLE_VALUES = 3e7;

    private static final double AMPLE_FRAMES = 1.2e5; // More is less noisy, and slower.
    /** A larger sample would save too little. */
    private static final double LARGEST_SHARE = 0.2;

    private final Shards shards;
    private final Extent extent;
    private final List<Step> steps;
    private final StepIndex index;
    private final @Nullable Session whole;
    private final double share;
    private final Map<String, String> names;
    private Runner runner;

    public Session(Shards shards, Extent extent, Runner runner) {
        this.shards = shards;
        this.extent = extent;
        this.runner = runner;
        steps = new ArrayList<>();
        index = new StepIndex();
        whole = null;
        share = 1;
        names = Map.of();
    }

    private Session(Session whole, double share, Map<String, String> names) {
        shards = whole.shards;
        runner = whole.runner;
        steps = whole.steps;
        index = whole.index;
        this.whole = whole;
        this.share = share;
        this.names = names;
        long[] size = share == 1
                ? null
                : whole.run(new OnSome<>(new OnSome.Size(), share)).get(0);
        extent = size == null ? whole.extent : new Extent(size[0], size[1], whole.extent.cvs(), whole.extent.halo());
    }

    /** A view whose steps and passes use, for each series that is a key, the one that it maps to. */
    public Session withSeries(Map<String, String> others) {
        return new Session(whole == null ? this : whole, share, others);
    }

    /** Goes on with other threads, since a session may outlive those that began it. */
    public Session on(Runner other) {
        runner = other;
        return this;
    }

    /** A view whose passes sum over about a share of these shards. Its steps still act on all of them. */
    public Session sampled(double part) {
        return part >= 1 ? this : new Session(whole == null ? this : whole, share * part, names);
    }

    /** An ample sample for work on so many CVs, of at least some share; or this session, unless that is far larger. */
    public Session ample(int cvs, double leastShare) {
        double part = Math.max(leastShare, Math.max(AMPLE_VALUES / cvs, AMPLE_FRAMES) / (double) extent.frames());
        return part > LARGEST_SHARE ? this : sampled(part);
    }

    public Extent extent() {
        return extent;
    }

    /** The threads for the solver's own algebra. */
    public Runner runner() {
        return runner;
    }

    /** Records a step. Shards apply it at the start of the next pass that reads them. */
    public void take(Step step) {
        step.enter(index);
        Step bound = step.boundTo(whole == null ? this : whole);
        steps.add(names.isEmpty() ? bound : new Renamed.OfStep(bound, names));
    }

    public <R> R run(Pass<R> pass) {
        if (whole == null) {
            return shards.run(steps, pass, runner);
        }
        Pass<R> named = names.isEmpty() ? pass : new Renamed.OfPass<>(pass, names);
        return share == 1
                ? whole.run(named)
                : whole.run(new OnSome<>(named, share)).get(0);
    }

    public StepIndex index() {
        return index;
    }

    public int stepCount() {
        return steps.size();
    }

    public List<Step> steps() {
        return List.copyOf(steps);
    }
}
