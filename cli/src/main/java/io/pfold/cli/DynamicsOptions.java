package io.pfold.cli;

import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags by which the user vouches for dynamics that would fail the verdict. */
final class DynamicsOptions {
    @Option(names = "--bias-in-model", description = "The walls and restraints in the files are part of the model.")
    boolean biasInModel;

    @Option(names = "--in-model", paramLabel = "COLUMN", description = "The same of one bias column. May be repeated.")
    List<String> inModel = new ArrayList<>();

    @Option(names = "--allow-jumps", description = "Every step is real, however long.")
    boolean jumps;

    Trajectories read(TrajectoryFiles files) {
        return vouchFor(files.read());
    }

    Trajectories vouchFor(Trajectories read) {
        Trajectories data = (biasInModel ? read.withBiasInModel() : read).withBiasInModel(inModel);
        return jumps ? data.withJumpsAllowed() : data;
    }
}
