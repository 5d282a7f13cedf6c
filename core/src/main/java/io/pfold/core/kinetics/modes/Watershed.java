package io.pfold.core.kinetics.modes;

import io.pfold.core.engine.sums.Totals;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Floods a free-energy surface from its minima. Where two pools meet, the shallower joins the other unless it is deep. */
final class Watershed {
    /** A basin lies this far below its lowest pass, in kT, and further by so many standard errors. */
    private static final double LEAST_DEPTH = 1;

    private static final double ERRORS = 3; // Fewer finds shallower basins, and false ones.
    /** A core reaches this far above its minimum, in kT, or half-way to the pass. */
    private static final double CORE_HEIGHT = 2;

    private static final double FEWEST_PAIRS = 20; // Fewer finds rarer basins, and false ones.
    private static final double LEAST_SHARE = 0.002; // Lower finds rarer basins, and false ones.

    /**
     * A basin.
     *
     * @param bottom the bin of its minimum
     * @param population its share of the equilibrium, up to the passes
     * @param core the bins that are surely its own
     */
    record Pool(int bottom, double population, int[] core) {}

    private final Surface surface;
    private final Bins grid;
    private final double[] density;
    private final int[] parent;
    private final double[] pass;
    private final double[] pairs;

    private Watershed(Surface surface) {
        this.surface = surface;
        grid = surface.grid();
        density = new double[grid.count()];
        // Half of it is the bin's own, so that a basin squeezed into one bin stays a peak.
        Arrays.setAll(density, bin -> surface.weights()[bin] + nearby(surface.weights(), bin) / neighbours());
        parent = new int[grid.count()];
        Arrays.fill(parent, -1);
        pass = new double[grid.count()];
        pairs = surface.pairs().clone();
    }

    /** The basins, in order along the first mode. */
    static List<Pool> of(Surface surface) {
        Watershed watershed = new Watershed(surface);
        double fewest = Math.max(FEWEST_PAIRS, LEAST_SHARE * Totals.sum(surface.pairs()));
        watershed.flood(fewest);
        return IntStream.range(0, watershed.parent.length)
                .filter(bin -> watershed.parent[bin] == bin && watershed.pairs[bin] >= fewest)
                .mapToObj(watershed::pool)
                .toList();
    }

    private void flood(double fewest) {
        Comparator<Integer> deepestFirst = Comparator.comparingDouble(bin -> -density[bin]);
        for (int bin : IntStream.range(0, density.length)
                .filter(k -> density[k] > 0)
                .boxed()
                .sorted(deepestFirst)
                .toList()) {
            List<Integer> wet = grid.around(bin)
                    .filter(other -> parent[other] >= 0)
                    .boxed()
                    .sorted(deepestFirst)
                    .toList();
            parent[bin] = bin;
            if (wet.isEmpty()) {
                continue;
            }
            join(bin, root(wet.get(0)));
            List<Integer> pools =
                    wet.stream().map(this::root).distinct().sorted(deepestFirst).toList();
            int deepest = pools.get(0);
            for (int other : pools.subList(1, pools.size())) {
                if (pass[other] == 0 && (pairs[other] < fewest || !isDeep(other, bin))) {
                    join(other, deepest);
                } else {
                    pass[other] = Math.max(pass[other], density[bin]);
                    pass[deepest] = Math.max(pass[deepest], density[bin]);
                }
            }
        }
    }

    private boolean isDeep(int bottom, int saddle) {
        double drop = density[bottom] / Math.exp(LEAST_DEPTH) - density[saddle];
        return drop > ERRORS * Math.sqrt(variance(bottom) / Math.exp(2 * LEAST_DEPTH) + variance(saddle));
    }

    private double variance(int bin) {
        return surface.squares()[bin] + nearby(surface.squares(), bin) / (neighbours() * neighbours());
    }

    private Pool pool(int bottom) {
        int[] bins = IntStream.range(0, parent.length)
                .filter(bin -> parent[bin] >= 0 && root(bin) == bottom)
                .toArray();
        double level = Math.max(density[bottom] / Math.exp(CORE_HEIGHT), Math.sqrt(density[bottom] * pass[bottom]));
        return new Pool(
                bottom,
                IntStream.of(bins).mapToDouble(bin -> surface.weights()[bin]).sum() / Totals.sum(surface.weights()),
                IntStream.of(bins).filter(bin -> density[bin] >= level).toArray());
    }

    private void join(int child, int root) {
        parent[child] = root;
        pairs[root] += pairs[child];
    }

    private int root(int bin) {
        return parent[bin] == bin ? bin : root(parent[bin]);
    }

    private double nearby(double[] values, int bin) {
        return grid.around(bin)
                .filter(other -> other != bin)
                .mapToDouble(other -> values[other])
                .sum();
    }

    private double neighbours() {
        return grid.axes().size() == 1 ? 2 : 8;
    }
}
