package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Layout;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.SplittableRandom;

/**
 * Which trajectories are left out: in each run of {@code period}, those that the permutation
 * i → (stride · i + shift) mod period sends to [from, to). That gives an exact count, scattered evenly, with no list.
 *
 * @param aside more trajectories to leave out, in increasing order
 */
public record Holdout(long period, long stride, long shift, long from, long to, long[] aside) implements Serializable {
    public static final Holdout NONE = new Holdout(1, 1, 0, 0, 0);

    public Holdout(long period, long stride, long shift, long from, long to) {
        this(period, stride, shift, from, to, new long[0]);
    }

    /** Leaves out just these trajectories. */
    public static Holdout setAside(Collection<Long> trajectories) {
        return new Holdout(
                1,
                1,
                0,
                0,
                0,
                trajectories.stream().mapToLong(Long::longValue).sorted().toArray());
    }

    /** Leaves out about this fraction: at least one trajectory if it is not zero, and never all of them. */
    public static Holdout of(double fraction, long trajectories, long seed) {
        if (fraction == 0) {
            return NONE;
        }
        long period = Math.min(trajectories, Integer.MAX_VALUE);
        long count = Math.min(period - 1, Math.max(1, Math.round(fraction * period)));
        long stride = Math.round(Layout.GOLDEN_SECTION * period);
        while (!BigInteger.valueOf(stride).gcd(BigInteger.valueOf(period)).equals(BigInteger.ONE)) {
            stride++;
        }
        return new Holdout(period, stride, new SplittableRandom(seed).nextLong(period), 0, count);
    }

    public boolean isEmpty() {
        return from == to && aside.length == 0;
    }

    public boolean contains(long trajectory) {
        if (isEmpty()) {
            return false;
        }
        long place = (trajectory % period * stride + shift) % period;
        return (place >= from && place < to) || Arrays.binarySearch(aside, trajectory) >= 0;
    }

    /** Leaves out the trajectories that this one keeps. None may be set aside. */
    public Holdout complement() {
        return from == 0 ? new Holdout(period, stride, shift, to, period) : new Holdout(period, stride, shift, 0, from);
    }
}
