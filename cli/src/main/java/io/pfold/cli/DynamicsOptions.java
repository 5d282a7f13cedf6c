package io.pfold.cli;

import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
import picocli.CommandLine.Option;

/** The flags by which the user vouches for dynamics that would fail the verdict. */
final class DynamicsOptions {
    @Option(names = "--bias-in-model", description = "The bias in the files is part of the model, as a wall can be.")
    boolean biasInModel;

    @Option(names = "--allow-jumps", description = "Every step is real, however long.")
    boolean jumps;

    Trajectories read(TrajectoryFiles files) {
        Trajectories data = biasInModel ? files.read().withBiasInModel() : files.read();
        return jumps ? data.withJumpsAllowed() : data;
    }
}
