/** Finds the CVs that matter to a series. */
package io.pfold.core.kinetics.ranking;
