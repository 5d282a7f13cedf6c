/** Validates a mean first passage time. */
package io.pfold.core.kinetics.mfpt;
