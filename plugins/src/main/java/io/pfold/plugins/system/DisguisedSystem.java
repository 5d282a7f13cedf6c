package io.pfold.plugins.system;

import java.util.Arrays;
import java.util.function.Consumer;

/** Diffusion on a landscape, seen through a {@link Disguise}. */
class DisguisedSystem extends LandscapeSystem {
    /** Moves the first coordinates of one trajectory on. */
    interface Motion {
        void advance(double[] point, double time);
    }

    private final Landscape landscape;
    private final Disguise disguise;
    private final double jitter;

    DisguisedSystem(Landscape landscape, Settings settings) {
        this(landscape, settings, 0);
    }

    /** @param jitter each time between frames is drawn evenly from interval · (1 ± jitter) */
    DisguisedSystem(Landscape landscape, Settings settings, double jitter) {
        this(landscape, settings, jitter, new Disguise(settings, landscape.dimension()));
    }

    private DisguisedSystem(Landscape landscape, Settings settings, double jitter, Disguise disguise) {
        super(landscape, settings, disguise.dimension(), jitter > 0);
        this.landscape = landscape;
        this.disguise = disguise;
        this.jitter = jitter;
    }

    Motion motion(Noise noise) {
        return (point, time) -> landscape.diffuse(point, time, noise);
    }

    @Override
    final double[] point(double[] frame) {
        return disguise.reveal(frame, landscape.dimension());
    }

    @Override
    final double[] frame(double[] point, Noise noise) {
        double[] hidden = Arrays.copyOf(point, disguise.dimension());
        disguise.relax(hidden, Double.POSITIVE_INFINITY, noise);
        double[] frame = new double[schema().width()];
        disguise.hide(hidden, frame);
        return frame;
    }

    @Override
    public final void run(double[] start, int frames, long seed, Consumer<double[]> sink) {
        checkRun(start, frames);
        Noise noise = new Noise(seed);
        Motion motion = motion(noise);
        double[] hidden = disguise.reveal(start, disguise.dimension());
        double[] frame = start.clone();
        double clock = start[start.length - 1];
        sink.accept(frame);
        for (int i = 1; i < frames; i++) {
            double time = interval();
            if (jitter > 0) {
                time *= noise.uniform(1 - jitter, 1 + jitter);
                clock += time;
                frame[frame.length - 1] = clock;
            }
            motion.advance(hidden, time);
            disguise.relax(hidden, time, noise);
            disguise.hide(hidden, frame);
            sink.accept(frame);
        }
    }
}
