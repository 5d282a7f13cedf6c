/** Rates between any number of states. */
package io.pfold.core.kinetics.network;
