package io.pfold.core.kinetics.verdict;

import io.pfold.core.engine.shard.Session;
import io.pfold.core.kinetics.weights.Spread;
import io.pfold.core.kinetics.weights.Zones;
import java.util.List;
import java.util.TreeSet;

/**
 * Looks along the learned coordinates for a value that trajectories cross one way or not at all. Whatever is entered
 * once and never left looks infinitely slow, so the slow coordinates point straight at it.
 *
 * @param statesApart whether such a value lies between A and B
 * @param trapped the numbers of the trajectories that end beyond one elsewhere
 */
public record TrapDetector(boolean statesApart, List<Long> trapped) {
    /**
     * The tail of a slow coordinate is also crossed one way. A trap holds more frames, lies beyond a wide valley, or
     * keeps many runs for some frames each.
     */
    private static final double MANY_SHARE = 0.005;

    private static final int MANY = 100; // Lower limits see smaller traps, and blame mere tails.
    private static final int SOME = 10;
    private static final int FRAMES_KEPT = 3;
    private static final double WIDE = 0.25;

    /** If runs are stopped or recycled when they arrive, those that end in a state are not trapped. */
    public static TrapDetector find(Session session, List<Spread> spreads, boolean arrivalsEnd) {
        return find(session, spreads, 2, arrivalsEnd);
    }

    /** The trajectories that are trapped when A is the only state, however much of the data they are. */
    public static List<Long> awayFromA(Session session, List<Spread> spreads) {
        return find(session, spreads, 1, false).trapped();
    }

    /** The trapped trajectories of data that have no states.  */
    public static List<Long> traps(Session session, List<Spread> spreads) {
        return find(session, spreads, 0, false).trapped();
    }

    private static TrapDetector find(Session session, List<Spread> spreads, int states, boolean arrivalsEnd) {
        boolean apart = false;
        TreeSet<Long> trapped = new TreeSet<>();
        for (Spread spread : spreads) {
            for (int side = -1; side <= 1; side += 2) {
                Outward outward = new Outward(spread, side);
                apart |= outward.partsTheStates();
                int start = outward.trapStart(states);
                if (start > 0) {
                    int edge = side > 0 ? start : spread.axis().bins() - start;
                    trapped.addAll(session.run(
                            new EndsBeyond(spread.source(), spread.axis().edge(edge), side, arrivalsEnd)));
                }
            }
        }
        return new TrapDetector(apart, List.copyOf(trapped));
    }

    /** A spread read towards one of its ends. Entry e of each array is about the edge after e bins. */
    private static final class Outward {
        private final int bins;
        private final double[] returns;
        private final double[] entries;
        private final double[] frames;
        private final double[] inA;
        private final double[] inB;

        Outward(Spread spread, int side) {
            bins = spread.axis().bins();
            double[] inward = running(side > 0 ? spread.downSteps() : spread.upSteps(), 1);
            double[] outward = running(side > 0 ? spread.upSteps() : spread.downSteps(), 1);
            returns = new double[bins + 1];
            entries = new double[bins + 1];
            for (int edge = 0; edge <= bins; edge++) {
                entries[edge] = outward[1 + (side > 0 ? edge : bins - edge)];
                returns[edge] = inward[1 + (side > 0 ? edge : bins - edge)];
            }
            frames = running(spread.histogram(), side);
            inA = running(spread.counts()[0], side);
            inB = running(spread.counts()[Zones.COUNT - 1], side);
        }

        private static double[] running(double[] values, int side) {
            double[] sums = new double[values.length + 1];
            for (int k = 0; k < values.length; k++) {
                sums[k + 1] = sums[k] + values[side > 0 ? k : values.length - 1 - k];
            }
            return sums;
        }

        boolean partsTheStates() {
            for (int edge = 1; edge < bins; edge++) {
                boolean onlyA = inA[edge] == inA[bins] && inB[edge] == 0;
                boolean onlyB = inB[edge] == inB[bins] && inA[edge] == 0;
                if (returns[edge] == 0 && (onlyA || onlyB)) {
                    return true;
                }
            }
            return false;
        }

        /** The innermost edge that starts a trap, or 0. */
        int trapStart(int states) {
            for (int edge = 1; edge < bins; edge++) {
                double beyond = frames[bins] - frames[edge];
                boolean outlying = states == 1 ? inA[edge] == inA[bins] : beyond < frames[edge];
                boolean pastTheStates = (states < 1 || inA[edge] > 0) && (states < 2 || inB[edge] > 0);
                if (returns[edge] == 0 && pastTheStates && outlying) {
                    int far = edge;
                    while (far < bins && frames[far + 1] - frames[edge] <= beyond / 10) {
                        far++;
                    }
                    boolean valley = beyond >= SOME && far - edge >= WIDE * bins;
                    boolean keepsMany = entries[edge] >= 2 * SOME && beyond >= FRAMES_KEPT * entries[edge];
                    // From the far side of the valley, so as not to blame a run that merely ends in the tail.
                    return valley || keepsMany || beyond >= MANY + MANY_SHARE * frames[bins] ? (edge + far) / 2 : 0;
                }
            }
            return 0;
        }
    }
}
