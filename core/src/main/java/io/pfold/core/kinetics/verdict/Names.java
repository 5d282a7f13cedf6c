package io.pfold.core.kinetics.verdict;

import java.util.function.IntFunction;
import java.util.function.LongFunction;

/** How messages name a trajectory and a CV, given their numbers. */
public record Names(LongFunction<String> trajectory, IntFunction<String> cv) {}
