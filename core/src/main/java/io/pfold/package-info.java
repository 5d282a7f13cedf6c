/** Committors, rates, mean first passage times and slow modes from arrays; start at {@link io.pfold.CommittorEstimator}. */
package io.pfold;
