/** From a committor to equilibrium, rates and their checks. */
package io.pfold.core.kinetics.committor;
