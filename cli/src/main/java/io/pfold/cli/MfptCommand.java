package io.pfold.cli;

import io.pfold.MfptEstimator;
import io.pfold.Model;
import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
import io.pfold.report.RunFolder;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "mfpt",
        description = "Find each frame's mean first passage time to state A.",
        footer = {
            "",
            "Example:",
            "  pfold simulate double-well --out data",
            "  pfold mfpt data/x.npy --state-a 'c1 < -1' --dt 0.01 --out run",
            "With uneven times in the second column:",
            "  pfold mfpt x.npy --time-column c2 --state-a 'c1 < -1' --out run"
        })
final class MfptCommand implements Runnable {
    @Option(names = "--state-a", paramLabel = "EXPR", description = "The condition for state A, such as 'x < -1'.")
    @Nullable
    String stateA;

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description = "In place of a condition, one number for each frame: 1 in A, and 0 or 2 outside.")
    @Nullable
    String labels;

    @Mixin
    OutputOptions output;

    @Mixin
    InputOptions input;

    @Mixin
    StepOptions steps;

    @Mixin
    StartOptions start;

    @Mixin
    DynamicsOptions dynamics;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Invocation call = common.open()) {
            if (stateA == null && labels == null) {
                throw new InputException("No state is given. Give --state-a, as in --state-a 'c1 < -1', or --labels.");
            }
            TrajectoryFiles files = StateOptions.apply(input.files(call.fitting()), stateA, null, labels)
                    .withUnevenTimes(true);
            MfptEstimator estimator = new MfptEstimator()
                    .withLag(input.cvs.lag)
                    .withSeed(common.seed)
                    .withHistory(steps.history)
                    .withIterations(StepOptions.limit(steps.iterations, call))
                    .withHoldout(steps.holdout)
                    .withBasis(call.resources().plugin(BasisFamily.class, steps.basis))
                    .withEnvelope(call.resources().plugin(Envelope.class, steps.envelope));
            Model earlier = start.model(call.resources());
            estimator = earlier == null ? estimator : estimator.withStartFrom(earlier);
            try (RunFolder folder = start.claim(output, call.console());
                    Trajectories data = dynamics.vouchFor(start.read(files, output))) {
                call.finish(
                        estimator
                                .withCheckpoint(
                                        folder.protect(data.inputFiles()).checkpoint())
                                .fit(data),
                        folder);
            }
        }
    }
}
