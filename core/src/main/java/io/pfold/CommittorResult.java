package io.pfold;

import io.pfold.core.flow.Outcome;
import io.pfold.core.rates.Rates;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What {@link CommittorEstimator} finds. It is immutable: every array is a fresh copy. */
public final class CommittorResult extends Result {
    private final @Nullable Rates rates;

    CommittorResult(Outcome outcome, @Nullable Rates rates) {
        super(outcome);
        this.rates = rates;
    }

    /** {@return each frame's probability of reaching B before A, trajectory after trajectory} */
    public float[] committor() {
        return array("committor");
    }

    /**
     * {@return Δr² = (1/k) Σ (Δr)² over the fitted pairs at lag k; for equilibrium data its least value is the number
     * of transitions}
     */
    public double dr2() {
        return number(summary(), "dr2");
    }

    /** {@return Δr² over the held-out trajectories, if there are any} */
    public OptionalDouble holdoutDr2() {
        return summary().containsKey("holdout")
                ? OptionalDouble.of(number(summary().get("holdout"), "dr2"))
                : OptionalDouble.empty();
    }

    /** {@return how many iterations ran} */
    public int iterations() {
        return summary().get("iterations") instanceof Integer count ? count : 0;
    }

    /** {@return whether the fit stopped by its own rule, and not at the limit on iterations} */
    public boolean converged() {
        return !Objects.equals(summary().get("converged"), false);
    }

    /**
     * {@return the rates and barriers}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public Kinetics kinetics() {
        requireAnalysis();
        return new RateEstimates(Objects.requireNonNull(rates));
    }

    /**
     * {@return each frame's re-weighting factor w, in the order of {@link #committor()}; none is negative}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public float[] weights() {
        requireAnalysis();
        return array("weights");
    }

    /**
     * {@return the indices, from 0, of the CVs that explain most of the committor's changes, best first}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public List<Integer> ranking() {
        requireAnalysis();
        return Arrays.stream(diagnostic("ranking.cvs")).mapToObj(cv -> (int) cv).toList();
    }

    /**
     * {@return the channels, the intermediates and the CVs that explain the committor; all empty if there are no rates}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public Mechanism mechanism() {
        requireAnalysis();
        return Mechanism.of(summary());
    }

    /**
     * Picks frames to restart from, as {@link SeedPicker} does by default.
     *
     * @param count how many
     * @return the seeds
     * @throws IllegalStateException if the fit was of arrays, whose frames are not kept
     */
    public Seeds seeds(int count) {
        return new SeedPicker(count).pick(this);
    }

    @Override
    String figures() {
        return "MFPT A->B " + inWords(kinetics().mfptAb()) + ", B->A "
                + inWords(kinetics().mfptBa());
    }
}
