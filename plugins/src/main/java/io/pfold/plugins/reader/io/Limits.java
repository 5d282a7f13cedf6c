package io.pfold.plugins.reader.io;

import io.pfold.spi.InputException;

/** The sizes past which a file is refused, before anything of that size is allocated. */
public final class Limits {
    /** Atoms in a frame. */
    public static final int ATOMS = 50_000_000;

    /** Columns in a table or an array. */
    public static final int COLUMNS = 1_000_000;

    /** Bytes in a line of text. */
    public static final int LINE_BYTES = 32 << 20;

    private Limits() {}

    /** Returns an atom count that a file claims, if it is possible. */
    public static int atoms(Object place, long claimed) {
        if (claimed < 1 || claimed > ATOMS) {
            throw new InputException(place + ": claims " + claimed + " atoms, but pfold reads 1 to " + ATOMS
                    + ". The file is damaged, or holds too much solvent: write it again.");
        }
        return (int) claimed;
    }

    /** Returns a column count that a file claims, if it is possible. */
    public static int columns(Object place, long claimed) {
        if (claimed < 1 || claimed > COLUMNS) {
            throw new InputException(place + ": has " + claimed + " columns, but pfold reads 1 to " + COLUMNS
                    + ". Save one row for each frame and one column for each variable.");
        }
        return (int) claimed;
    }

    /** Words the warning for a file that ends inside a frame. */
    public static String cutOff(Object file, long wholeFrames) {
        return file + ": the file is cut off; its " + wholeFrames + " whole frames were read and the rest was dropped.";
    }
}
