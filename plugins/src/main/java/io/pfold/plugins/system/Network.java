package io.pfold.plugins.system;

/**
 * Solves for the voltages of a grounded resistor network whose links span at most {@code band} node numbers.
 *
 * <p>This is banded Gaussian elimination with each pivot summed from the links that remain (Grassmann, Taksar and
 * Heyman). Nothing is subtracted, so conductances that differ by many orders, as across a barrier, lose no digits.
 */
final class Network {
    /** links[i][k] joins node i to node i + 1 + k. */
    private final double[][] links;

    private final double[] pivots;

    /** Takes over both arrays. Every node must have a path to the ground. */
    Network(double[][] links, double[] ground) {
        this.links = links;
        pivots = ground;
        for (int node = 0; node < links.length; node++) {
            double[] row = links[node];
            int reach = reach(node);
            double toGround = ground[node];
            for (int k = 0; k < reach; k++) {
                pivots[node] += row[k];
            }
            for (int k = 0; k < reach; k++) {
                if (row[k] > 0) {
                    double share = row[k] / pivots[node];
                    ground[node + 1 + k] += share * toGround;
                    addScaled(links[node + 1 + k], 0, row, k + 1, reach - k - 1, share);
                }
            }
        }
    }

    /** Turns the currents fed into the nodes into their voltages, in place. */
    double[] solve(double[] values) {
        for (int node = 0; node < values.length; node++) {
            addScaled(values, node + 1, links[node], 0, reach(node), values[node] / pivots[node]);
        }
        for (int node = values.length - 1; node >= 0; node--) {
            double[] row = links[node];
            double sum = values[node];
            for (int k = 0, reach = reach(node); k < reach; k++) {
                sum += row[k] * values[node + 1 + k];
            }
            values[node] = sum / pivots[node];
        }
        return values;
    }

    private int reach(int node) {
        return Math.min(links[node].length, links.length - 1 - node);
    }

    private static void addScaled(double[] to, int toStart, double[] from, int fromStart, int count, double scale) {
        for (int i = 0; i < count; i++) {
            to[toStart + i] += scale * from[fromStart + i];
        }
    }
}
