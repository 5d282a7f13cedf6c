package io.pfold;

import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.ProfileColumns;
import io.pfold.core.fit.FitOutcome;
import io.pfold.core.fit.Score;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** What {@link CommittorEstimator} finds. It is immutable: every array is a fresh copy. */
public final class CommittorResult {
    private final float[] committor;
    private final float[] weights;
    private final FitOutcome outcome;
    private final @Nullable Analysis analysis;
    private final String backend;
    private final Model model;

    CommittorResult(
            float[] committor,
            float[] weights,
            FitOutcome outcome,
            @Nullable Analysis analysis,
            String backend,
            Model model) {
        this.committor = committor;
        this.weights = weights;
        this.outcome = outcome;
        this.analysis = analysis;
        this.backend = backend;
        this.model = model;
    }

    /** {@return each frame's probability of reaching B before A, trajectory after trajectory} */
    public float[] committor() {
        return committor.clone();
    }

    /** {@return the committor as a function of the CVs, which are named {@code c1}, {@code c2}… in the order given} */
    public Model model() {
        return model;
    }

    /** {@return Δr² = (1/k) Σ (Δr)² over the fitted pairs at lag k; for equilibrium data its least value is the number of transitions} */
    public double dr2() {
        return outcome.fitted().dr2();
    }

    /** {@return Δr² over the held-out trajectories, if there are any} */
    public OptionalDouble holdoutDr2() {
        Score leftOut = outcome.leftOut();
        return leftOut == null ? OptionalDouble.empty() : OptionalDouble.of(leftOut.dr2());
    }

    /** {@return how many iterations ran} */
    public int iterations() {
        return outcome.iterations();
    }

    /** {@return whether the fit stopped by its own rule, and not at the limit on iterations} */
    public boolean converged() {
        return outcome.converged();
    }

    /** {@return {@code scalar}, or {@code vector-} and the width in bits} */
    public String backend() {
        return backend;
    }

    /**
     * {@return whether to believe the rates}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public Verdict verdict() {
        return analysis().verdict();
    }

    /**
     * {@return the rates and barriers}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public Kinetics kinetics() {
        return analysis().rates();
    }

    /**
     * {@return each frame's re-weighting factor w, in the order of {@link #committor()}; none is negative}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public float[] weights() {
        analysis();
        return weights.clone();
    }

    /**
     * {@return the profiles along the committor, under the names of the columns of {@code profiles.csv}}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public Map<String, double[]> profiles() {
        return ProfileColumns.of(analysis());
    }

    /**
     * {@return the indices, from 0, of the CVs that explain most of the committor's changes, best first}
     *
     * @throws IllegalStateException if only the fit was asked for
     */
    public List<Integer> ranking() {
        return analysis().ranking().entries().stream()
                .map(entry -> entry.cv().source().cv())
                .toList();
    }

    private Analysis analysis() {
        if (analysis == null) {
            throw new IllegalStateException("Only the fit was made. Leave out withFitOnly(true) for the analysis.");
        }
        return analysis;
    }
}
