/** What the checks of the committor, the passage time and the modes share. */
package io.pfold.core.kinetics.verdict;
