package io.pfold.spi;

import java.io.Serializable;

/**
 * One configuration with its atoms' names.
 *
 * @param topology the atoms
 * @param coordinates x, y and z of each atom in turn, in nm
 * @param box the nine box values, as in a frame of a {@link Schema}; molecules may be split across it
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // Without the tag, javadoc 17 asks for comments on the hidden fields.
public record Structure(Topology topology, float[] coordinates, float[] box) implements Serializable {
    /**
     * Copies the arrays.
     *
     * @param topology the atoms
     * @param coordinates x, y and z of each atom in turn, in nm
     * @param box the nine box values
     */
    public Structure {
        coordinates = coordinates.clone();
        box = box.clone();
    }

    /**
     * Describes a configuration without a periodic box.
     *
     * @param topology the atoms
     * @param coordinates x, y and z of each atom in turn, in nm
     */
    public Structure(Topology topology, float[] coordinates) {
        this(topology, coordinates, new float[Schema.BOX_VALUES]);
    }

    /** {@return a copy of x, y and z of each atom in turn, in nm} */
    @Override
    public float[] coordinates() {
        return coordinates.clone();
    }

    /** {@return a copy of the nine box values} */
    @Override
    public float[] box() {
        return box.clone();
    }
}
