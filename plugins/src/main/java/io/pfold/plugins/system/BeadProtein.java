package io.pfold.plugins.system;

import io.pfold.spi.Column;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Schema;
import io.pfold.spi.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** A Gō model of a small protein, whose frames are the distances between its beads. */
public final class BeadProtein implements Simulator {
    @Override
    public String name() {
        return "bead-protein";
    }

    @Override
    public String description() {
        return "a chain of 12 beads that folds, with inertia, seen through its 66 distances";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Start.PARAMETER, LandscapeSystem.intervalParameter("1"));
    }

    @Override
    public ModelSystem configure(Map<String, String> given) {
        Settings settings = new Settings(this, given);
        return new Folding(Start.of(settings), settings.number("interval", 0.01, 100));
    }

    private record Folding(Start start, double interval) implements ModelSystem {
        private static final double UNFOLDED = 0.2;
        private static final double FOLDED = 0.75;

        /** Long enough to relax within a window of Q; longer costs time for each start. */
        private static final double SETTLING = 30;

        /** Counted over three million frames, one a time unit, which is good to 2%. docs/systems.md has the command. */
        private static final double FOLDING_TIME = 488;

        private static final double UNFOLDING_TIME = 346;

        @Override
        public Schema schema() {
            List<Column> columns = new ArrayList<>();
            for (int i = 1; i <= BeadChain.BEADS; i++) {
                for (int j = i + 1; j <= BeadChain.BEADS; j++) {
                    columns.add(Column.of("d" + i + "_" + j));
                }
            }
            return Schema.ofColumns(columns);
        }

        /** As umbrella sampling gives them: from a window of Q, and in equilibrium within it. */
        @Override
        public double[] start(long seed) {
            Noise noise = Noise.forStart(seed);
            BeadChain chain = new BeadChain(BeadChain.nativeDistances(), noise);
            double window = start == Start.STATES ? noise.chance(0.5) ? UNFOLDED : FOLDED : noise.uniform(0, 1);
            chain.advance(SETTLING, window);
            if (start == Start.EQUILIBRIUM) {
                chain.advance(2 * (FOLDING_TIME + UNFOLDING_TIME), Double.NaN);
            }
            return chain.distances();
        }

        @Override
        public void run(double[] first, int frames, long seed, Consumer<double[]> sink) {
            LandscapeSystem.checkRun(BeadChain.PAIRS, first, frames);
            BeadChain chain = new BeadChain(first, new Noise(seed));
            sink.accept(first.clone());
            for (int frame = 1; frame < frames; frame++) {
                chain.advance(interval, Double.NaN);
                sink.accept(chain.distances());
            }
        }

        @Override
        public int state(double[] frame) {
            double fraction = BeadChain.nativeFraction(frame);
            return fraction < UNFOLDED ? 1 : fraction > FOLDED ? 2 : 0;
        }

        @Override
        public Map<String, Double> answers() {
            return Map.of(
                    "mfpt_ab", FOLDING_TIME, "mfpt_ba", UNFOLDING_TIME, "flux", 1 / (FOLDING_TIME + UNFOLDING_TIME));
        }
    }
}
