/** Sums the profiles along a committor, with their jackknife replicates. */
package io.pfold.core.kinetics.profile;
