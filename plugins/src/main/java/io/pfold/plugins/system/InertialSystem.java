package io.pfold.plugins.system;

import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Langevin dynamics of a unit mass on a line, by the BAOAB scheme. Each run draws its own velocity. Frames do not hold
 * it, so they have no exact committor, and the answers for diffusion do not apply.
 */
final class InertialSystem extends DisguisedSystem {
    private final Line line;
    private final double friction;
    private final double step;

    InertialSystem(Line line, Settings settings, double jitter, double friction, double step) {
        super(line, settings, jitter);
        this.line = line;
        this.friction = friction;
        this.step = step;
    }

    @Override
    Motion motion(Noise noise) {
        return new Motion() {
            private double velocity = noise.normal();

            @Override
            public void advance(double[] point, double time) {
                int steps = (int) Math.ceil(time / step);
                double half = time / steps / 2;
                double keep = Math.exp(-2 * friction * half);
                double spread = Math.sqrt(1 - keep * keep);
                for (int i = 0; i < steps; i++) {
                    velocity -= half * line.slope().applyAsDouble(point[0]);
                    point[0] += half * velocity;
                    velocity = keep * velocity + spread * noise.normal();
                    point[0] += half * velocity;
                    velocity -= half * line.slope().applyAsDouble(point[0]);
                }
            }
        };
    }

    @Override
    public Optional<ToDoubleFunction<double[]>> committor() {
        return Optional.empty();
    }

    @Override
    public Optional<ToDoubleFunction<double[]>> mfptToA() {
        return Optional.empty();
    }

    @Override
    public Map<String, Double> answers() {
        return Map.of();
    }
}
