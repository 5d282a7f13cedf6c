package io.pfold.plugins.system;

import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Schema;
import io.pfold.spi.Simulator.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A model system whose frames hide a point on a landscape, from which its states and exact answers follow. */
abstract class LandscapeSystem implements ModelSystem {
    private final Landscape landscape;
    private final GridSolver solver;
    private final Start start;
    private final double interval;
    private final Schema schema;

    LandscapeSystem(Landscape landscape, Settings settings, int dimension, boolean timeColumn) {
        this.landscape = landscape;
        start = Start.of(settings);
        interval = settings.number("interval", 1e-5, 100);
        solver = new GridSolver(landscape);
        List<Column> columns = new ArrayList<>();
        for (int i = 1; i <= dimension; i++) {
            columns.add(Column.of("c" + i));
        }
        if (timeColumn) {
            columns.add(new Column("time", Column.Role.TIME, 0));
        }
        schema = Schema.ofColumns(columns);
    }

    static Parameter intervalParameter(String defaultValue) {
        return new Parameter("interval", defaultValue, "the time between frames");
    }

    /** The point on the landscape that a frame hides. */
    abstract double[] point(double[] frame);

    /** A frame that hides the point, with all else drawn from equilibrium. */
    abstract double[] frame(double[] point, Noise noise);

    final void checkRun(double[] first, int frames) {
        checkRun(schema.width(), first, frames);
    }

    static void checkRun(int width, double[] first, int frames) {
        if (first.length != width || !Arrays.stream(first).allMatch(Double::isFinite)) {
            throw new InputException("A start frame of this system is " + width + " finite values, but this one has "
                    + first.length + ", or some are not finite. Use the settings that made the frame.");
        }
        if (frames < 1) {
            throw new InputException("A trajectory needs at least one frame, not " + frames + ".");
        }
    }

    @Override
    public final Schema schema() {
        return schema;
    }

    @Override
    public final double interval() {
        return interval;
    }

    @Override
    public final double[] start(long seed) {
        Noise noise = Noise.forStart(seed);
        double[] point = switch (start) {
            case SPREAD -> landscape.spread(noise);
            case EQUILIBRIUM -> boltzmann(noise);
            case STATES -> landscape.edge(noise.chance(0.5) ? 1 : 2, noise);
        };
        return frame(point, noise);
    }

    private double[] boltzmann(Noise noise) {
        Grid grid = landscape.grid();
        // The true minimum lies a little below the lowest node.
        double floor = solver.lowest() - 0.1;
        while (true) {
            double[] point = grid.draw(noise);
            if (noise.chance(Math.exp(floor - landscape.energy(point[0], point[1])))) {
                return point;
            }
        }
    }

    @Override
    public final int state(double[] frame) {
        double[] point = point(frame);
        return landscape.state(point[0], point[1]);
    }

    @Override
    public Optional<ToDoubleFunction<double[]>> committor() {
        return Optional.of(atFrames(solver.committor(), true));
    }

    @Override
    public Optional<ToDoubleFunction<double[]>> mfptToA() {
        return Optional.of(atFrames(solver.timeToA(), false));
    }

    @Override
    public Map<String, Double> answers() {
        return solver.answers();
    }

    private ToDoubleFunction<double[]> atFrames(double[] atNodes, boolean oneInB) {
        Grid grid = landscape.grid();
        return frame -> {
            double[] point = point(frame);
            int state = landscape.state(point[0], point[1]);
            if (state == 1) {
                return 0;
            }
            return state == 2 && oneInB ? 1 : grid.interpolate(atNodes, point[0], point[1]);
        };
    }
}
