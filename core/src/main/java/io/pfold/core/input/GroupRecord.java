package io.pfold.core.input;

import io.pfold.core.input.files.Formats;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.Notices;
import io.pfold.core.input.timeline.Origins;
import io.pfold.core.input.timeline.Origins.Origin;
import io.pfold.core.input.timeline.Spacings;
import java.util.Optional;

/** What is noted while one group is read, and the words for its frames. */
final class GroupRecord {
    private final InputContext context;
    private final InputPlan.Slice first;
    private final Census census;
    private long trajectoriesBefore = -1;

    GroupRecord(InputContext context, InputPlan.Group group) {
        this.context = context;
        first = group.slices().get(0);
        census = new Census(context.plan().settings().timing().stride());
    }

    Census census() {
        return census;
    }

    Origins origins() {
        return census.origins();
    }

    Spacings spacings() {
        return census.spacings();
    }

    Notices notices() {
        return census.notices();
    }

    /** A kept frame of this group, in words. */
    String place(long frame) {
        return describe(origins().ofFrame(frame));
    }

    /** The file from a kept frame on, if it can skip there and has so many frames in its next rows. */
    Optional<Formats.Opened> fileFrom(long frame, int count) {
        Origin start = origins().ofFrame(frame);
        Origin end = origins().ofFrame(frame + count - 1);
        if (start.file() != end.file() || end.row() - start.row() != count - 1) {
            return Optional.empty();
        }
        // Rows count from the start of the group, which is that of a file only if the file has one part.
        return Optional.of(context.open(start.file()))
                .filter(file -> file.recording().parts() == 1)
                .flatMap(file -> file.from(start.row()));
    }

    /** The row that is about to be kept or dropped, in words. */
    String nextPlace() {
        return describe(origins().next());
    }

    private String describe(Origin local) {
        long before = local.file() == first.file() ? trajectoriesBefore() : 0;
        return new Origin(local.file(), before + local.trajectory(), local.frame(), local.row())
                .describe(context.plan().files());
    }

    /** Other groups read the file's earlier parts, so these are counted again, but only when a message needs it. */
    private synchronized long trajectoriesBefore() {
        if (trajectoriesBefore < 0) {
            trajectoriesBefore = 0;
            TrajectoryCounter counter = new TrajectoryCounter();
            Formats.Opened file = first.fromPart() > 0 ? context.open(first.file()) : null;
            for (int part = 0; file != null && part < first.fromPart(); part++) {
                counter.newTrajectory();
                file.read(part, counter);
            }
        }
        return trajectoriesBefore;
    }

    private final class TrajectoryCounter extends RowSink {
        private boolean starting;

        TrajectoryCounter() {
            super(0);
        }

        @Override
        public void frame(float[] values, int offset, double time) {
            trajectoriesBefore += starting ? 1 : 0;
            starting = false;
        }

        @Override
        public void newTrajectory() {
            starting = true;
        }
    }
}
