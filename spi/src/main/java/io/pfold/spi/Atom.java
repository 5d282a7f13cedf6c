package io.pfold.spi;

import java.io.Serializable;

/**
 * One atom of a {@link Topology}.
 *
 * @param name its name as the file writes it, trimmed
 * @param element its element symbol, read or inferred; empty if unknown
 * @param residueName its residue's name
 * @param residueNumber its residue's number as the file writes it
 * @param residueIndex its residue's position in the topology, from 0; unlike the number it never repeats
 * @param chain its chain or segment; empty if the file has none
 * @serial exclude
 */
@SuppressWarnings("InvalidBlockTag") // Without the tag, javadoc 17 asks for comments on the hidden fields.
public record Atom(String name, String element, String residueName, int residueNumber, int residueIndex, String chain)
        implements Serializable {}
