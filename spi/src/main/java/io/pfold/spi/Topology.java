package io.pfold.spi;

import java.io.Serializable;
import java.util.List;

/**
 * The atoms of a system, in the order of its coordinates.
 *
 * @param atoms the atoms
 */
public record Topology(List<Atom> atoms) implements Serializable {
    /**
     * Copies the list.
     *
     * @param atoms the atoms
     */
    public Topology {
        atoms = List.copyOf(atoms);
    }
}
