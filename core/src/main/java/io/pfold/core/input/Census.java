package io.pfold.core.input;

import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.Notices;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.timeline.Origins;
import io.pfold.core.input.timeline.Spacings;
import io.pfold.spi.InputException;
import java.io.Serializable;

/** All that reading finds apart from the values. It is small, and travels from wherever a group was read. */
public final class Census implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Origins origins;
    private final Spacings spacings = new Spacings();
    private final Notices notices = new Notices();

    Census(int stride) {
        origins = new Origins(stride);
    }

    /** The census before any group is added. */
    public static Census of(InputPlan plan) {
        Census census = new Census(plan.settings().timing().stride());
        census.notices.addAll(plan.notices());
        return census;
    }

    public Origins origins() {
        return origins;
    }

    public Notices notices() {
        return notices;
    }

    /** Adds the next group. Its chunks are to be shifted by the frames and trajectories counted before this call. */
    public void append(Census group) {
        origins.append(group.origins);
        spacings.addAll(group.spacings);
        notices.addAll(group.notices);
    }

    /** Judges the input once every group is in, and gives the time between kept frames. */
    public TimeStep conclude(InputPlan plan) {
        if (origins.frames() == 0) {
            throw new InputException(
                    plan.files().get(0) + (plan.files().size() > 1 ? " and the other files hold" : " holds")
                            + " no whole frame. Check that the simulation wrote its output.");
        }
        return spacings.timeStep(plan.settings().timing(), plan.files(), notices);
    }

    Spacings spacings() {
        return spacings;
    }
}
