/** Writes trajectories of a model system, and runs the demo on them. */
package io.pfold.cli.simulate;
