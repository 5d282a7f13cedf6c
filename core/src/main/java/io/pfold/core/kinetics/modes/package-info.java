/** Finds the slowest modes, their times, and the states that they suggest. */
package io.pfold.core.kinetics.modes;
