/**
 * Equilibrium from the first frames of short runs: how oversampled each start is, and the reactive flux of its first
 * step.
 */
package io.pfold.core.kinetics.starts;
