/** Finds the weights that bring frames to equilibrium. */
package io.pfold.core.kinetics.weights;
