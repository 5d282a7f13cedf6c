package io.pfold.core.kinetics.biased;

import io.pfold.core.outcome.Finding;
import java.util.Optional;

/**
 * What is known of a bias before any fit.
 *
 * @param leftOut how many frames at the start of each run have no weight
 * @param effectiveFrames (Σ w)² / Σ w²
 * @param fault what is wrong with the weights
 * @param restrained whether each run may have been held in a window
 * @param unitKnown whether the unit of the energies was stated, and not assumed
 */
public record BiasedRun(
        long leftOut, double effectiveFrames, Optional<Finding> fault, boolean restrained, boolean unitKnown) {}
