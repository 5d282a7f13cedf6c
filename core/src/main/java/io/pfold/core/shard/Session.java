package io.pfold.core.shard;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The solver's whole view of the data: it takes steps and asks for sums, and never sees a frame. */
public final class Session {
    /** A pass over CVs has plenty to go by with this many values, if they are of this many frames. */
    private static final double AMPLE_VALUES = 3e7;

    private static final double AMPLE_FRAMES = 1.2e5;
    /** A larger sample would save too little. */
    private static final double LARGEST_SHARE = 0.2;

    private final Shards shards;
    private final Extent extent;
    private final List<Step> steps;
    private final @Nullable Session whole;
    private final double share;
    private Runner runner;

    public Session(Shards shards, Extent extent, Runner runner) {
        this.shards = shards;
        this.extent = extent;
        this.runner = runner;
        steps = new ArrayList<>();
        whole = null;
        share = 1;
    }

    private Session(Session whole, double share) {
        shards = whole.shards;
        runner = whole.runner;
        steps = whole.steps;
        this.whole = whole;
        this.share = share;
        long[] size = whole.run(new OnSome<>(new OnSome.Size(), share)).get(0);
        extent = new Extent(size[0], size[1], whole.extent.cvs(), whole.extent.halo());
    }

    /** Goes on with other threads, since a session may outlive those that began it. */
    public Session on(Runner other) {
        runner = other;
        return this;
    }

    /** A view whose passes sum over about a share of these shards. Its steps still act on all of them. */
    public Session sampled(double part) {
        return part >= 1 ? this : new Session(whole == null ? this : whole, share * part);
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
        steps.add(step.boundTo(whole == null ? this : whole));
    }

    public <R> R run(Pass<R> pass) {
        return whole == null
                ? shards.run(steps, pass, runner)
                : whole.run(new OnSome<>(pass, share)).get(0);
    }

    public List<Step> steps() {
        return List.copyOf(steps);
    }
}
