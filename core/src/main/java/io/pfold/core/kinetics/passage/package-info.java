/** Passage times from runs that go one way, or that carry the weights of an ensemble. */
package io.pfold.core.kinetics.passage;
