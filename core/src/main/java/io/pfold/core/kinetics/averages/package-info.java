/** Weighted averages over pairs of frames, their jackknife, and the scan of lags. */
package io.pfold.core.kinetics.averages;
