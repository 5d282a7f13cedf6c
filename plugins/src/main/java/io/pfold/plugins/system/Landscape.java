package io.pfold.plugins.system;

/**
 * An energy in kT over the one or two coordinates that react, its two states, and diffusion on it with D = 1. A point
 * is {x, y}; a line ignores y.
 */
interface Landscape {
    /** How far inside a state its start points lie, so that rounding to single precision leaves them there. */
    double INSET = 1e-5;

    int dimension();

    /** Covers all that a trajectory will visit, finely enough to solve on. */
    Grid grid();

    double energy(double x, double y);

    /** The distance to state 1 (A) or 2 (B); negative inside it. */
    double distance(int state, double x, double y);

    /** A start point from the whole accessible region. */
    double[] spread(Noise noise);

    /** A start point just inside a state. */
    double[] edge(int state, Noise noise);

    /** Moves a point on by the given time. */
    void diffuse(double[] point, double time, Noise noise);

    default int state(double x, double y) {
        if (distance(1, x, y) <= 0) {
            return 1;
        }
        return distance(2, x, y) <= 0 ? 2 : 0;
    }
}
