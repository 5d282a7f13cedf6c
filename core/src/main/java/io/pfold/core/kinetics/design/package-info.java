/** Measures how the runs were sampled, and chooses from that the weights and the kind of rate. */
package io.pfold.core.kinetics.design;
