/** Turns rows into trajectories by their times, and records where each frame came from. */
package io.pfold.core.input.timeline;
