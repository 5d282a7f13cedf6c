package io.pfold.spi;

import java.io.Serializable;
import java.util.List;

/**
 * The atoms of a system, in the order of its coordinates.
 *
 * @param atoms the atoms
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // Without the tag, javadoc 17 asks for comments on the hidden fields.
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
