/** Fits the slow modes. */
package io.pfold.core.fit.modes;
