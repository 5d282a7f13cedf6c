package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.InputException;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Function;

/** Every pair of different atoms with one from each of two sets, once, and without storing them. */
final class Pairs {
    private final int[] second;
    private final int[] onlyFirst;
    private final int[] onlySecond;
    private final int[] shared;
    private final int size;

    /** Takes ascending atoms. */
    Pairs(int[] first, int[] second) {
        this.second = second;
        onlyFirst = without(first, second);
        onlySecond = without(second, first);
        shared = without(first, onlyFirst);
        long count = (long) onlyFirst.length * second.length
                + (long) shared.length * onlySecond.length
                + within(shared.length);
        if (count == 0) {
            throw new InputException("The selection has only one atom, so there is no pair. Select more atoms.");
        }
        if (count > Integer.MAX_VALUE) {
            throw new InputException("The selection has " + count + " pairs of atoms; the limit is " + Integer.MAX_VALUE
                    + ". Select fewer atoms, as in distances(name CA).");
        }
        size = (int) count;
    }

    /** One CV a pair, made when it is asked for. */
    List<Cv> map(Function<int[], Cv> make) {
        final class Lazy extends AbstractList<Cv> implements RandomAccess {
            @Override
            public Cv get(int index) {
                return make.apply(pair(Objects.checkIndex(index, size)));
            }

            @Override
            public int size() {
                return size;
            }
        }
        return new Lazy();
    }

    private int[] pair(int index) {
        int rest = index - onlyFirst.length * second.length;
        if (rest < 0) {
            return new int[] {onlyFirst[index / second.length], second[index % second.length]};
        }
        if (rest < shared.length * onlySecond.length) {
            return new int[] {shared[rest / onlySecond.length], onlySecond[rest % onlySecond.length]};
        }
        // Counted from the end, the rows of the triangle have 1, 2, 3... pairs.
        long fromEnd = size - 1L - index;
        int rowLength = (int) ((1 + Math.sqrt((double) (8 * fromEnd + 1))) / 2);
        int last = shared.length - 1;
        return new int[] {shared[last - rowLength], shared[last - (int) (fromEnd - within(rowLength))]};
    }

    private static long within(int atoms) {
        return atoms * (atoms - 1L) / 2;
    }

    static int[] without(int[] atoms, int[] excluded) {
        return Arrays.stream(atoms)
                .filter(atom -> Arrays.binarySearch(excluded, atom) < 0)
                .toArray();
    }
}
