/** The passes that sum over frames and pairs of frames, fold by fold. */
package io.pfold.core.engine.sums;
