package io.pfold.spi;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What each frame holds. A frame is a row of numbers. For a table they are its columns. For coordinates they are x, y
 * and z of each atom in nm, then the box vectors a, b and c: nine numbers, zero along a direction that is not periodic.
 */
public final class Schema {
    /** How many values describe the box. */
    public static final int BOX_VALUES = 9;

    private final List<Column> columns;
    private final int atoms;
    private final @Nullable Topology topology;

    private Schema(List<Column> columns, int atoms, @Nullable Topology topology) {
        this.columns = List.copyOf(columns);
        this.atoms = atoms;
        this.topology = topology;
    }

    /**
     * Describes a table.
     *
     * @param columns its columns
     * @return the schema
     */
    public static Schema ofColumns(List<Column> columns) {
        return new Schema(columns, 0, null);
    }

    /**
     * Describes coordinates of unnamed atoms.
     *
     * @param atoms how many, at least 1
     * @return the schema
     */
    public static Schema ofAtoms(int atoms) {
        return new Schema(List.of(), atoms, null);
    }

    /**
     * Describes coordinates of named atoms.
     *
     * @param topology the atoms
     * @return the schema
     */
    public static Schema ofTopology(Topology topology) {
        return new Schema(List.of(), topology.atoms().size(), topology);
    }

    /**
     * Adds columns to coordinates. In a frame they follow the box.
     *
     * @param beside the columns, in place of any that there are
     * @return the schema
     */
    public Schema withColumns(List<Column> beside) {
        return new Schema(beside, atoms, topology);
    }

    /** {@return the position in a frame of the first column; 0 for a table} */
    public int columnStart() {
        return atoms > 0 ? boxStart() + BOX_VALUES : 0;
    }

    /** {@return a table's columns, or those that lie beside coordinates} */
    public List<Column> columns() {
        return columns;
    }

    /** {@return the number of atoms; 0 for a table} */
    public int atoms() {
        return atoms;
    }

    /** {@return the atoms' names, if they are known} */
    public Optional<Topology> topology() {
        return Optional.ofNullable(topology);
    }

    /** {@return how many values a frame has} */
    public int width() {
        return columnStart() + columns.size();
    }

    /** {@return the position in a frame of the first box value; atom i, from 0, starts at 3i} */
    public int boxStart() {
        return 3 * atoms;
    }

    /**
     * Lists what a CV of some atoms reads, for {@link Cv#inputs}.
     *
     * @param chosen the atoms, from 0
     * @return the positions in a frame of x, y and z of each in turn, and then of the box
     */
    public int[] positions(int... chosen) {
        int coordinates = 3 * chosen.length;
        int[] positions = new int[coordinates + BOX_VALUES];
        for (int i = 0; i < positions.length; i++) {
            positions[i] = i < coordinates ? 3 * chosen[i / 3] + i % 3 : boxStart() + i - coordinates;
        }
        return positions;
    }
}
