package io.pfold.core.flow;

import io.pfold.core.engine.shard.Scratch;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.core.flow.data.Given;
import io.pfold.core.kinetics.biased.BiasedRun;
import io.pfold.core.kinetics.biased.WeightSums;
import io.pfold.core.kinetics.biased.Wham;
import io.pfold.core.kinetics.verdict.Wording;
import io.pfold.core.outcome.Finding;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.Optional;

/** What the user knows of the bias of some runs, from which each frame gets a weight. */
public interface Unbiasing {
    Applied applyTo(Dataset data, Environment environment);

    /** The same with its energies in a unit of so many kJ/mol. */
    Unbiasing inUnit(double kilojoules);

    /** RT in kJ/mol, or NaN. */
    double thermal();

    /** The frames with the series {@link Series#UNBIASING}, and what was learned on the way. */
    record Applied(Dataset data, BiasedRun run) {
        static Applied of(
                Dataset data,
                Scratch weights,
                long leftOut,
                Optional<Finding> fault,
                boolean restrained,
                boolean unitKnown,
                Environment environment) {
            double[] sums = environment.run(
                    runner -> data.after(weights).session(runner).run(new WeightSums()));
            if (!(sums[0] > 0) || sums[3] > 0) {
                throw new InputException(
                        "The weights of the frames are negative, or all zero. Give weights, and not their logarithms.");
            }
            double effective = sums[0] * sums[0] / sums[1];
            environment.observer.note(Wording.format("The weighted frames count as %,.0f of equal weight.", effective)
                    + (leftOut == 0
                            ? ""
                            : Wording.format(
                                    " The first %,d frames of each run are left out, since the bias was still growing.",
                                    leftOut)));
            return new Applied(
                    data.after(weights).after(new WeightSums.Scale((float) (sums[2] / sums[0]))),
                    new BiasedRun(leftOut, effective, fault, restrained, unitKnown));
        }
    }

    /** The weights that the user's MBAR or WHAM gave. */
    record ByWeights(Given weights) implements Unbiasing {
        @Override
        public Applied applyTo(Dataset data, Environment environment) {
            return Applied.of(
                    data.with("weight.given", weights, "The frame weights"),
                    new Scratch.Of(new Copy(Series.UNBIASING, "weight.given")),
                    0,
                    Optional.empty(),
                    true,
                    true,
                    environment);
        }

        @Override
        public Unbiasing inUnit(double kilojoules) {
            return this;
        }

        @Override
        public double thermal() {
            return Double.NaN;
        }
    }

    /** A harmonic window for each trajectory. A row holds the centre, the force constant, and a period or 0. */
    record ByWindows(Given position, List<List<Double>> rows, double kilojoules, double thermal) implements Unbiasing {
        @Override
        public Applied applyTo(Dataset data, Environment environment) {
            if (rows.size() != data.extent().trajectories()) {
                throw new InputException("There are " + rows.size() + " windows for "
                        + data.extent().trajectories()
                        + " trajectories. Give one for each, in the order of the input.");
            }
            Dataset placed = data.with(Wham.POSITION, position, "The restrained CV");
            Wham wham = environment.run(runner -> Wham.solve(
                    placed.session(runner),
                    rows.stream()
                            .map(row -> new Wham.Window(row.get(0), row.get(1) * kilojoules / thermal, row.get(2)))
                            .toList()));
            return Applied.of(placed, wham.weights(), 0, wham.fault(), true, true, environment);
        }

        @Override
        public Unbiasing inUnit(double other) {
            return new ByWindows(position, rows, other, thermal);
        }
    }
}
