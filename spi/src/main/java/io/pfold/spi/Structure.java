package io.pfold.spi;

/**
 * One configuration with its atoms' names.
 *
 * @param topology the atoms
 * @param coordinates x, y and z of each atom in turn, in nm
 */
public record Structure(Topology topology, float[] coordinates) {}
