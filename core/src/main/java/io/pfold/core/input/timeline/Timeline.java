package io.pfold.core.input.timeline;

import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.Notices;
import io.pfold.spi.InputException;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides from times or step numbers which rows follow one another. A row that repeats the one before is dropped; any
 * other irregular interval starts a new trajectory. So no pair ever spans a restart.
 */
public final class Timeline {
    private static final int ROWS_TO_LEARN_FROM = 33; // More is surer, and holds rows back longer.
    private static final int ROWS_THAT_SHOW_A_NEW_SPACING = 8; // Fewer would take gaps for one.
    private static final float SAME_VALUE = 1e-4f; // Looser forgives rounding, and joins other runs.
    private static final String OR_IGNORE = " If the rows are evenly spaced whatever they say, add withIgnoredTimes().";

    /** How a row stands to the one before, by what the file says of it. */
    public enum Link {
        FOLLOWS,
        STARTS,
        /** It starts a file that the user says continues the one before. */
        CONTINUES,
        /** The same, but it is named like the first of several files in another folder, as the clones of a project are. */
        MAY_CONTINUE
    }

    private record Waiting(float[] values, double reading, Link link) {}

    private final FrameKeeper keeper;
    private final Origins origins;
    private final Spacings spacings;
    private final Notices notices;
    private final Supplier<String> here;
    private final InputSettings.Timing timing;
    private final boolean coordinates;
    private final List<Waiting> waiting = new ArrayList<>();
    private final float[] last;
    private double lastReading = Double.NaN;
    private double lastFileStart = Double.NaN;
    private FileState file = new FileState(0, Clock.NONE);

    public Timeline(
            Origins origins,
            Spacings spacings,
            Notices notices,
            Supplier<String> here,
            FrameKeeper keeper,
            int slots,
            InputSettings.Timing timing,
            boolean coordinates) {
        this.keeper = keeper;
        this.timing = timing;
        this.coordinates = coordinates;
        this.origins = origins;
        this.spacings = spacings;
        this.notices = notices;
        this.here = here;
        last = new float[slots];
    }

    public void beginFile(int index, Clock clock) {
        file = new FileState(index, clock);
    }

    /** Takes a row that holds the slots in order. */
    public void add(float[] values, int offset, double reading, Link link) {
        if (file.clock == Clock.NONE || file.cadence != null) {
            judge(values, offset, reading, link);
            return;
        }
        waiting.add(new Waiting(Arrays.copyOfRange(values, offset, offset + last.length), reading, link));
        if (waiting.size() == ROWS_TO_LEARN_FROM) {
            learn();
        }
    }

    public void endFile(String name) {
        learn();
        lastFileStart = file.start;
        long intervals = file.regular + file.jumps + file.clashes;
        if (file.clashes > 2 && 4 * file.clashes > intervals) {
            throw new InputException(name + " has many different rows with one " + file.clock.noun()
                    + ". If they are separate runs, sort the rows by run and add withTrajectoryColumn()." + OR_IGNORE);
        }
        if (file.jumps > 2 && 2 * file.jumps > intervals) {
            throw new InputException(name + " is not evenly spaced: " + file.jumps + " of its " + intervals
                    + " intervals are irregular. Save frames at a fixed interval." + OR_IGNORE);
        }
        double rounding = file.regular == 0 ? 0 : Math.max(file.longest - file.shortest, file.grain);
        spacings.add(file.clock, file.index, file.total, rounding * file.stretches, file.regular);
        spacings.add(Clock.NONE, file.index, (double) file.untimed, 0, file.regular > 0 ? 0 : file.untimed);
    }

    private void learn() {
        if (waiting.isEmpty()) {
            return;
        }
        DoubleArrayList intervals = new DoubleArrayList();
        double[] readings = new double[waiting.size()];
        for (int i = 0; i < readings.length; i++) {
            readings[i] = waiting.get(i).reading();
            if (i > 0 && waiting.get(i).link() == Link.FOLLOWS) {
                intervals.add(readings[i] - readings[i - 1]);
            }
        }
        file.cadence = new Cadence(file.clock, readings, intervals.toDoubleArray());
        file.start = readings[0];
        waiting.forEach(row -> judge(row.values(), 0, row.reading(), row.link()));
        waiting.clear();
    }

    private void judge(float[] values, int offset, double reading, Link link) {
        Cadence cadence = file.cadence;
        if (link != Link.FOLLOWS) {
            origins.beginStoredTrajectory();
            file.inStretch = false;
        }
        boolean keep = true;
        if (link == Link.STARTS) {
            keeper.cut();
        } else if (link == Link.MAY_CONTINUE && (cadence == null || !(reading >= lastReading))) {
            notices.warn(
                    "clones",
                    () -> here.get()
                            + ": the files of this folder start again, so they are taken for an independent run.");
            keeper.cut();
        } else if (link != Link.FOLLOWS) {
            keep = joinFiles(values, offset, reading);
        } else if (cadence == null || Double.isNaN(reading - lastReading)) {
            file.untimed++;
        } else {
            keep = follow(cadence, values, offset, reading);
        }
        if (keep) {
            boolean timed = cadence != null && file.clock.isTime() && cadence.usual() > 0;
            keeper.add(values, offset, timed ? reading : Double.NaN);
        } else {
            notices.warn(
                    "repeat", () -> here.get() + " repeats the frame before it, as after a restart. It is dropped.");
            origins.skipRow();
        }
        if (cadence != null || timing.continued()) {
            System.arraycopy(values, offset, last, 0, last.length);
        }
        lastReading = reading;
    }

    /** Returns whether to keep the row. */
    private boolean follow(Cadence cadence, float[] values, int offset, double reading) {
        cadence.observe(reading);
        double interval = reading - lastReading;
        if (Double.isNaN(cadence.usual()) && interval >= 0) {
            if (interval > 0) {
                throw new InputException(
                        here.get() + ": the " + file.clock.noun() + " moves for the first time. If rows"
                                + " with one value are separate runs, sort them by run and add withTrajectoryColumn()."
                                + OR_IGNORE);
            }
            file.untimed++; // Some programs write 0 for every time.
        } else if (isRegular(cadence, interval, reading)) {
            file.countRegular(interval, cadence.grain(reading));
        } else if (interval == 0 && repeatsLast(values, offset)) {
            return false;
        } else {
            file.inStretch = false;
            file.clashes += interval == 0 ? 1 : 0;
            file.jumps += (interval > 0 || Double.isNaN(cadence.usual())) ? 1 : 0;
            checkForNewSpacing(cadence, interval, reading);
            restart(reading);
        }
        return true;
    }

    private boolean isRegular(Cadence cadence, double interval, double reading) {
        return (timing.uneven() && file.clock.isTime())
                ? interval > 0
                : cadence.matches(interval, cadence.usual(), reading);
    }

    private void checkForNewSpacing(Cadence cadence, double interval, double reading) {
        boolean again = interval > 0 && cadence.matches(interval, file.oddInterval, reading);
        file.oddRun = again ? file.oddRun + 1 : 1;
        file.oddInterval = interval;
        if (file.oddRun == ROWS_THAT_SHOW_A_NEW_SPACING) {
            throw new InputException(here.get() + ": frames are " + file.clock.show(interval) + " apart here, but "
                    + file.clock.show(cadence.usual()) + " elsewhere in the file. Keep the part with one spacing."
                    + OR_IGNORE);
        }
    }

    /** Returns whether to keep the row. */
    private boolean joinFiles(float[] values, int offset, double reading) {
        Cadence cadence = file.cadence;
        double interval = reading - lastReading;
        if (cadence == null || Double.isNaN(interval + cadence.usual())) {
            // Equal rows of a table may be chance; equal coordinates are not.
            return !(coordinates && repeatsLast(values, offset));
        }
        if (isRegular(cadence, interval, reading)) {
            return true;
        }
        if (cadence.matches(interval, 0, reading) || (interval < 0 && repeatsLast(values, offset))) {
            return false;
        }
        boolean clockWasReset = interval < 0 && (reading == lastFileStart || reading <= 1.01 * cadence.usual());
        if (!clockWasReset || timing.uneven()) {
            restart(reading);
        }
        return true;
    }

    private void restart(double reading) {
        String movement = reading > lastReading ? "jumps" : reading < lastReading ? "runs back" : "stands still";
        notices.warn(
                movement,
                () -> here.get() + ": the " + file.clock.noun() + " " + movement + ", from "
                        + file.clock.showReading(lastReading) + " to " + file.clock.showReading(reading)
                        + ". A new trajectory starts there, and no frame is dropped.");
        keeper.cut();
    }

    private boolean repeatsLast(float[] values, int offset) {
        for (int i = 0; i < last.length; i++) {
            if (Math.abs(values[offset + i] - last[i]) > SAME_VALUE * Math.abs(last[i])) {
                return false;
            }
        }
        return true;
    }

    /** What the current file has shown so far. */
    private static final class FileState {
        final int index;
        final Clock clock;

        @Nullable
        Cadence cadence;

        double start = Double.NaN;
        long regular;
        long untimed;
        long jumps;
        long clashes;
        long stretches;
        boolean inStretch;
        double total;
        double shortest = Double.POSITIVE_INFINITY;
        double longest;
        double grain;
        double oddInterval;
        int oddRun;

        FileState(int index, Clock clock) {
            this.index = index;
            this.clock = clock;
        }

        void countRegular(double interval, double grainHere) {
            regular++;
            total += interval;
            shortest = Math.min(shortest, interval);
            longest = Math.max(longest, interval);
            grain = Math.max(grain, grainHere);
            stretches += inStretch ? 0 : 1;
            inStretch = true;
            oddRun = 0;
        }
    }
}
