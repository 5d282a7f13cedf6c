package io.pfold.spi;

import java.io.Serializable;

/**
 * One configuration with its atoms' names.
 *
 * @param topology the atoms
 * @param coordinates x, y and z of each atom in turn, in nm
 * @param box the nine box values, as in a frame of a {@link Schema}; molecules may be split across it
 */
public record Structure(Topology topology, float[] coordinates, float[] box) implements Serializable {
    /**
     * Describes a configuration without a periodic box.
     *
     * @param topology the atoms
     * @param coordinates x, y and z of each atom in turn, in nm
     */
    public Structure(Topology topology, float[] coordinates) {
        this(topology, coordinates, new float[Schema.BOX_VALUES]);
    }
}
