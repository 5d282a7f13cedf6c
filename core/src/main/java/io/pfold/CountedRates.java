package io.pfold;

/**
 * The rates by counting transitions, which holds for long runs and needs no committor.
 *
 * @param flux the transitions from A to B in unit time
 * @param mfptAb the time since A was the last state visited, for each transition to B
 * @param mfptBa the same from B to A
 * @param transitionPathTime the mean duration of a transition
 */
public record CountedRates(double flux, double mfptAb, double mfptBa, double transitionPathTime) {}
