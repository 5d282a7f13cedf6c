/** Picks the frames from which new runs would help most. */
package io.pfold.core.seeds;
