/** The weights and the checks of runs that were made under a bias. */
package io.pfold.core.kinetics.biased;
