package io.pfold.core.fit;

/**
 * Decides which steps to take. A recipe keeps nothing between iterations that it could not work out again from the
 * shards and the iteration's number, so a fit can resume from its recorded steps.
 */
public interface Recipe {
    /** The most iterations that it runs unless told otherwise. */
    int limit();

    /** How many iterations pass between measurements of the score, which costs a pass. */
    int scoreEvery();

    /**
     * Runs one iteration, counted from 1.
     *
     * @param score the last Δr² measured
     * @return whether the fit has converged
     */
    boolean iterate(int iteration, double score);
}
