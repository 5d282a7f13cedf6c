package io.pfold.plugins.system;

import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Diffusion in U₀(R) + (n − 1) ln R. It splits exactly into the radius, which diffuses on U₀, and the direction, which
 * diffuses on the sphere by a clock that runs as 1/R². The direction is the costly part, and needs far fewer steps.
 */
final class RadialSystem extends LandscapeSystem {
    /** The longest step on the sphere's clock. The direction's relaxation rate errs by three times this. */
    private static final double TURN_STEP = 0.003;

    /** After this many relaxation times a direction is forgotten. */
    private static final double FORGOTTEN = 12;

    private final Line line;

    RadialSystem(Line line, Settings settings) {
        super(line, settings, settings.integer("dim", 1, 100_000), false);
        this.line = line;
    }

    @Override
    double[] point(double[] frame) {
        return new double[] {Vectors.norm(frame), 0};
    }

    @Override
    double[] frame(double[] point, Noise noise) {
        double[] frame = new double[schema().width()];
        anyDirection(frame, noise);
        Vectors.scale(frame, point[0]);
        return frame;
    }

    @Override
    public void run(double[] start, int frames, long seed, Consumer<double[]> sink) {
        checkRun(start, frames);
        Noise noise = new Noise(seed);
        double radius = Vectors.norm(start);
        double[] direction = start.clone();
        if (radius > 0) {
            Vectors.normalise(direction);
        } else {
            anyDirection(direction, noise);
        }
        int steps = (int) Math.ceil(interval() / line.step());
        double dt = interval() / steps;
        double spread = Math.sqrt(2 * dt);
        double[] frame = start.clone();
        double[] scratch = new double[start.length];
        sink.accept(frame);
        for (int i = 1; i < frames; i++) {
            double clock = 0;
            for (int step = 0; step < steps; step++) {
                double next = Math.abs(line.heun(radius, dt, spread * noise.normal()));
                clock += dt / (radius * next);
                radius = next;
            }
            turn(direction, clock, noise, scratch);
            for (int k = 0; k < frame.length; k++) {
                frame[k] = radius * direction[k];
            }
            sink.accept(frame);
        }
    }

    private static void turn(double[] direction, double clock, Noise noise, double[] kick) {
        int sideways = direction.length - 1;
        if (sideways == 0) {
            return;
        }
        if (sideways * clock > FORGOTTEN) {
            anyDirection(direction, noise);
            return;
        }
        int steps = (int) Math.ceil(clock / TURN_STEP);
        double keep = Math.exp(-sideways * clock / steps);
        double spread = Math.sqrt((1 - keep * keep) / sideways);
        for (int step = 0; step < steps; step++) {
            double along = 0;
            for (int k = 0; k < kick.length; k++) {
                kick[k] = noise.normal();
                along += kick[k] * direction[k];
            }
            // Only the part of the kick at right angles to the direction counts.
            Vectors.scale(direction, keep - spread * along);
            Vectors.addScaled(direction, kick, spread);
            Vectors.normalise(direction);
        }
    }

    /** In one dimension the two sides never mix, so only the positive one is used. */
    private static void anyDirection(double[] direction, Noise noise) {
        Arrays.setAll(direction, k -> direction.length == 1 ? 1 : noise.normal());
        Vectors.normalise(direction);
    }
}
