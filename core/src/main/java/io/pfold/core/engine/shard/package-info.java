/** Holds the frames and runs passes and steps on them, so that the solver sees only merged sums. */
package io.pfold.core.engine.shard;
