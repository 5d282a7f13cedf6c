package io.pfold.core.kinetics.verdict;

import java.util.function.BiFunction;
import java.util.function.LongFunction;

/** How messages name a trajectory, and a frame of it, given their numbers. */
public record Names(LongFunction<String> trajectory, BiFunction<Long, Integer, String> frame) {}
