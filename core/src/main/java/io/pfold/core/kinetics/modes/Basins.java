package io.pfold.core.kinetics.modes;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Pass;
import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.engine.sums.Holdout;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Suggested states: the cores of some basins, as a series that numbers them from 1 and is 0 elsewhere.
 *
 * @param list in the order of their numbers
 */
public record Basins(String series, List<Basin> list) {
    /**
     * One basin.
     *
     * @param centre where its minimum lies on each mode of its surface
     * @param population its share of the equilibrium, up to the passes around it
     * @param frames how many frames bear its number
     * @param representative the frame nearest to its minimum
     */
    public record Basin(double[] centre, double population, long frames, long representative) {}

    /** Every basin of a surface. */
    static Basins all(Session session, Surface surface, Holdout holdout) {
        return mark(session, "basin", surface.grid(), Watershed.of(surface), holdout);
    }

    /** A and B: on each side of zero, the basin that holds most of a mode's variance. None if a side has no basin. */
    static Basins ends(Session session, Surface line, Holdout holdout) {
        Bins grid = line.grid();
        List<Watershed.Pool> pools = Watershed.of(line);
        List<Watershed.Pool> ends = new ArrayList<>();
        for (int side : new int[] {-1, 1}) {
            pools.stream()
                    .filter(pool -> side * grid.centre(pool.bottom())[0] > 0)
                    .max(Comparator.comparingDouble(
                            pool -> pool.population() * Math.pow(grid.centre(pool.bottom())[0], 2)))
                    .map(pool -> reachOut(pool, side, grid, pools))
                    .ifPresent(ends::add);
        }
        return mark(session, "end", grid, ends.size() == 2 ? ends : List.of(), holdout);
    }

    /** A core takes in the tail behind it, unless another basin lies there. */
    private static Watershed.Pool reachOut(Watershed.Pool pool, int side, Bins grid, List<Watershed.Pool> pools) {
        if (pools.stream().anyMatch(other -> side * (other.bottom() - pool.bottom()) > 0)) {
            return pool;
        }
        int[] core = pool.core();
        IntStream bins =
                side < 0 ? IntStream.rangeClosed(0, core[core.length - 1]) : IntStream.range(core[0], grid.count());
        return new Watershed.Pool(pool.bottom(), pool.population(), bins.toArray());
    }

    private static Basins mark(Session session, String series, Bins grid, List<Watershed.Pool> pools, Holdout holdout) {
        int[] numbers = new int[grid.count()];
        for (int k = 0; k < pools.size(); k++) {
            for (int bin : pools.get(k).core()) {
                numbers[bin] = k + 1;
            }
        }
        session.take(new Mark(series, grid, numbers, holdout));
        double[][] centres =
                pools.stream().map(pool -> grid.centre(pool.bottom())).toArray(double[][]::new);
        Nearest found = session.run(new Members(series, grid.modes(), centres));
        return new Basins(
                series,
                IntStream.range(0, pools.size())
                        .mapToObj(
                                k -> new Basin(centres[k], pools.get(k).population(), found.counts[k], found.frames[k]))
                        .toList());
    }

    /** Trajectories that were set aside get 0. */
    private record Mark(String series, Bins grid, int[] numbers, Holdout holdout) implements Scratch {
        @Override
        public void apply(Shard shard, Workspace work) {
            Layout layout = shard.layout();
            int[] bins = grid.locate(shard, work);
            float[] out = work.borrow(shard.frames());
            for (int i = 0; i < layout.trajectories(); i++) {
                boolean aside = holdout.contains(layout.firstTrajectory() + i);
                for (int t = layout.bounds()[i]; t < layout.bounds()[i + 1]; t++) {
                    out[t] = aside ? 0 : numbers[bins[t]];
                }
            }
            shard.put(series, out);
        }
    }

    private record Nearest(long[] counts, long[] frames, double[] distances) implements Serializable {
        void offer(int basin, long count, long frame, double distance) {
            counts[basin] += count;
            if (distance < distances[basin]) {
                distances[basin] = distance;
                frames[basin] = frame;
            }
        }
    }

    private record Members(String series, List<String> modes, double[][] centres) implements Pass<Nearest> {
        @Override
        public Nearest sum(Shard shard, Workspace work) {
            Nearest nearest =
                    new Nearest(new long[centres.length], new long[centres.length], new double[centres.length]);
            Arrays.fill(nearest.distances, Double.POSITIVE_INFINITY);
            float[] numbers = shard.series(series, work);
            float[][] values =
                    modes.stream().map(mode -> shard.series(mode, work)).toArray(float[][]::new);
            for (int t = 0; t < shard.layout().owned(); t++) {
                int basin = (int) numbers[t] - 1;
                if (basin >= 0) {
                    double distance = 0;
                    for (int k = 0; k < values.length; k++) {
                        double offset = values[k][t] - centres[basin][k];
                        distance += offset * offset;
                    }
                    nearest.offer(basin, 1, shard.layout().firstFrame() + t, distance);
                }
            }
            return nearest;
        }

        @Override
        public Nearest merge(Nearest earlier, Nearest later) {
            for (int basin = 0; basin < centres.length; basin++) {
                earlier.offer(basin, later.counts[basin], later.frames[basin], later.distances[basin]);
            }
            return earlier;
        }
    }
}
