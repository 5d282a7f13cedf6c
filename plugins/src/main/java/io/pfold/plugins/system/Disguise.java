package io.pfold.plugins.system;

import io.pfold.spi.Simulator.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Hides the reacting coordinates: adds nuisance ones, and rotates the whole. Each nuisance coordinate is an
 * Ornstein–Uhlenbeck process; their relaxation times fall geometrically over a factor of 100.
 */
final class Disguise {
    private static final double TIME_RANGE = 100;

    private final int reacting;
    private final double amplitude;
    private final double[] rates;

    /** Row i is hidden coordinate i as a unit vector among the columns of a frame; no rows if nothing is rotated. */
    private final double[][] axes;

    Disguise(Settings settings, int reacting) {
        this.reacting = reacting;
        int dimension = settings.integer("dim", reacting, 1000);
        amplitude = settings.number("nuisance-size", 0, 100);
        double slowest = settings.number("nuisance-time", 1e-5, 1e6);
        int count = dimension - reacting;
        rates = new double[count];
        Arrays.setAll(rates, i -> Math.pow(TIME_RANGE, (double) i / Math.max(1, count - 1)) / slowest);
        int seed = settings.integer("rotation", 0, Integer.MAX_VALUE);
        axes = seed == 0 ? new double[0][] : randomAxes(dimension, new Noise(seed));
    }

    /** A system's own parameters, then those of its disguise with the given defaults. */
    static List<Parameter> parameters(int dimension, int rotation, String size, String time, Parameter... own) {
        List<Parameter> all = new ArrayList<>(List.of(own));
        all.add(Start.PARAMETER);
        all.add(new Parameter("dim", Integer.toString(dimension), "dimensions, nuisance ones included"));
        all.add(new Parameter("rotation", Integer.toString(rotation), "the seed of the rotation; 0 for none"));
        all.add(new Parameter("nuisance-size", size, "the standard deviation of each nuisance coordinate"));
        all.add(new Parameter("nuisance-time", time, "the relaxation time of the slowest nuisance coordinate"));
        return List.copyOf(all);
    }

    /** Gram–Schmidt on Gaussian vectors, which favours no orientation. */
    private static double[][] randomAxes(int dimension, Noise noise) {
        double[][] axes = new double[dimension][dimension];
        for (int i = 0; i < dimension; i++) {
            double[] axis = axes[i];
            Arrays.setAll(axis, k -> noise.normal());
            for (int j = 0; j < i; j++) {
                Vectors.addScaled(axis, axes[j], -Vectors.dot(axis, axes[j]));
            }
            Vectors.normalise(axis);
        }
        return axes;
    }

    int dimension() {
        return reacting + rates.length;
    }

    /** The first {@code count} hidden coordinates of a frame, padded to at least a point's two. */
    double[] reveal(double[] frame, int count) {
        double[] hidden = new double[Math.max(2, count)];
        for (int i = 0; i < count; i++) {
            hidden[i] = axes.length == 0 ? frame[i] : Vectors.dot(axes[i], frame);
        }
        return hidden;
    }

    void hide(double[] hidden, double[] frame) {
        if (axes.length == 0) {
            System.arraycopy(hidden, 0, frame, 0, dimension());
            return;
        }
        Arrays.fill(frame, 0, dimension(), 0);
        for (int i = 0; i < axes.length; i++) {
            Vectors.addScaled(frame, axes[i], hidden[i]);
        }
    }

    /** Moves the nuisance coordinates on, exactly. An infinite time draws them from equilibrium. */
    void relax(double[] hidden, double time, Noise noise) {
        for (int i = 0; i < rates.length; i++) {
            double keep = Math.exp(-rates[i] * time);
            hidden[reacting + i] =
                    keep * hidden[reacting + i] + amplitude * Math.sqrt(1 - keep * keep) * noise.normal();
        }
    }
}
