package io.pfold.core.fit;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.sums.CountFrames;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;

/** Refuses data on which nothing can be fitted. */
public final class Preconditions {
    private Preconditions() {}

    /** Returns the settings' problem, if the data can pose it. */
    public static Problem check(Session session, FitSettings settings) {
        Extent extent = session.extent();
        Plugins plugins = session.runner().plugins();
        plugins.require(BasisFamily.class, settings.basis());
        plugins.require(Envelope.class, settings.envelope());
        if (extent.cvs() == 0) {
            throw new InputException(
                    "There is no CV to fit on. Give at least one column, or choose CVs with withCvs().");
        }
        if (settings.holdout() > 0 && extent.trajectories() < 2) {
            throw new InputException("A holdout leaves out whole trajectories, and there is only one."
                    + " Split it into several, or fit without a holdout.");
        }
        Problem problem = Problem.of(settings, extent);
        CountFrames.Counts counts = session.run(new CountFrames(problem.pairing()));
        String among = settings.holdout() > 0 ? " of the trajectories that are not held out" : "";
        if (counts.inA() == 0 || (counts.inB() == 0 && settings.goal() == Goal.COMMITTOR)) {
            throw new InputException("State " + (counts.inA() == 0 ? "A" : "B") + " is empty: no frame" + among
                    + " is in it. Widen its definition, and check its units (nm and radians) or the labels"
                    + " (1 for A, 2 for B).");
        }
        if (counts.longest() <= settings.lag()) {
            throw new InputException("Every trajectory is too short for a lag of " + settings.lag()
                    + ": a pair needs " + (settings.lag() + 1) + " frames, and the longest" + among + " has "
                    + counts.longest() + ". Choose a shorter lag or stride, or give longer trajectories.");
        }
        if (counts.freePairs() == 0) {
            throw new InputException("No pair of frames" + among + " starts outside the states, so there is nothing to"
                    + " fit. Make the states smaller, or save frames more often.");
        }
        return problem;
    }
}
