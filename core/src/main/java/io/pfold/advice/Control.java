package io.pfold.advice;

/** A setting or a job that a remedy asks the user to turn to. Later releases may add more. */
public enum Control {
    /** The lag of the fit. */
    LAG("withLag(%s)"),
    /** Keeping only every so many frames. */
    STRIDE("withStride(%s)"),
    /** Giving the weight of each run. */
    START_WEIGHTS("withStartWeights()"),
    /** Calibrating a coordinate that was made elsewhere. */
    CALIBRATE("analyze(..., true)"),
    /** Picking frames to restart from. */
    SEEDS("SeedPicker.pick()"),
    /** Picking frames of a biased run, with their weights. */
    BIASED_SEEDS("SeedPicker.withBias()"),
    /** Rounds of adaptive sampling. */
    ROUNDS("Rounds.run()"),
    /** Declaring that a bias is part of the model. */
    BIAS_IN_MODEL("withBiasInModel()"),
    /** Naming the column that tells the runs apart. */
    TRAJECTORY_COLUMN("withTrajectoryColumn()"),
    /** Naming the periodic columns. */
    PERIODIC("withPeriodic()"),
    /** Declaring that jumps are real. */
    JUMPS_ALLOWED("withJumpsAllowed()"),
    /** Giving the bias of a run and its temperature. */
    BIAS("withBias()"),
    /** Stating the unit of the energies. */
    ENERGY_UNIT("Bias.withEnergyUnit()");

    final String call;

    Control(String call) {
        this.call = call;
    }
}
