/** Writes a model as PLUMED input. */
package io.pfold.core.model.plumed;
