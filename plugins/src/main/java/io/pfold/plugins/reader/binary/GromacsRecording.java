package io.pfold.plugins.reader.binary;

import io.pfold.plugins.reader.io.BinaryFile;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinTask;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The frames of an XTC or TRR file: records of varying length, each with its own header.
 *
 * @param timed false if the writer put the same time on every frame
 * @param perStep the time of a step, or NaN
 * @param wanted how many of the first atoms are decoded
 */
record GromacsRecording(
        Path file, Format format, Schema schema, boolean timed, double perStep, int wanted, LongPredicate wantedFrames)
        implements Recording {
    private static final int TIMES_COMPARED = 3;
    private static final int MOST_COMPARED = 5000;

    /** A stretch of frames that one task decodes. More saves tasks, and falls out of the cache. */
    private static final int ATOMS_A_STRETCH = 1 << 16;

    /** The thread that hands the frames on keeps up with about so many that decode. */
    private static final int MOST_AHEAD = 8;

    private static final float[] SKIPPED = new float[0];

    /** Reads the header of a record. */
    interface Format {
        /** Returns null if the file ends inside the header. */
        @Nullable
        Entry entry(BinaryFile in, long at) throws IOException;
    }

    /** A record whose header has been read. */
    interface Entry {
        long bytes();

        /** Returns 0 if it has no coordinates. */
        int atoms();

        double time();

        int step();

        void decode(BinaryFile in, long at, float[] frame, int wanted) throws IOException;
    }

    static Recording open(Path file, Format format) throws IOException {
        try (BinaryFile in = new BinaryFile(file, BinaryFile.HEADER)) {
            in.magic(2);
            List<Entry> first = new ArrayList<>();
            long at = 0;
            Entry entry;
            while ((first.size() < TIMES_COMPARED || isCoarse(first)) && (entry = whole(format, in, at)) != null) {
                if (entry.atoms() > 0) {
                    first.add(entry);
                }
                at += entry.bytes();
            }
            if (first.isEmpty()) {
                throw new InputException(file + ": holds no whole frame of coordinates. Check that the run wrote any.");
            }
            boolean timed = first.size() == 1
                    || first.stream()
                            .anyMatch(other -> other.time() != first.get(0).time());
            Entry last = first.get(first.size() - (first.size() > 2 && !isEven(first) ? 2 : 1));
            return new GromacsRecording(
                    file,
                    format,
                    Schema.ofAtoms(first.get(0).atoms()),
                    timed,
                    StepClock.perStep(
                            first.get(0).time(),
                            last.time(),
                            Integer.toUnsignedLong(last.step() - first.get(0).step())),
                    first.get(0).atoms(),
                    frame -> true);
        }
    }

    /** Whether more frames would give the time of a step more closely. */
    private static boolean isCoarse(List<Entry> first) {
        double last = first.get(first.size() - 1).time();
        return last > 1
                && first.size() < MOST_COMPARED
                && isEven(first)
                && last - first.get(0).time() < StepClock.FINE * Math.ulp((float) last);
    }

    private static boolean isEven(List<Entry> first) {
        int steps = first.get(1).step() - first.get(0).step();
        return steps > 0
                && first.get(first.size() - 1).step()
                                - first.get(first.size() - 2).step()
                        == steps;
    }

    private static @Nullable Entry whole(Format format, BinaryFile in, long at) throws IOException {
        Entry entry = in.isZeroFrom(at) ? null : format.entry(in, at);
        return entry != null && in.holds(at, entry.bytes()) ? entry : null;
    }

    @Override
    public Recording upTo(int atoms) {
        return new GromacsRecording(
                file, format, schema, timed, perStep, Math.min(atoms, schema.atoms()), wantedFrames);
    }

    @Override
    public Recording only(LongPredicate frames) {
        return new GromacsRecording(file, format, schema, timed, perStep, wanted, frames);
    }

    /** This thread finds the records, and any idle threads of its pool decode stretches of them side by side. */
    @Override
    public void read(int part, FrameSink sink) throws IOException {
        int ahead = ForkJoinTask.inForkJoinPool()
                ? Math.min(MOST_AHEAD, ForkJoinTask.getPool().getParallelism())
                : 1;
        Deque<Stretch> pending = new ArrayDeque<>();
        float[] frame = new float[schema.width()];
        StepClock clock = new StepClock(perStep);
        long frames = 0;
        try (BinaryFile in =
                new BinaryFile(file, schema.atoms() > BinaryFile.HEADER ? BinaryFile.HEADER : BinaryFile.STREAM)) {
            long next = 0;
            long found = 0;
            do {
                while (next >= 0 && next < in.size() && pending.size() < 2 * ahead - 1) {
                    Stretch stretch = new Stretch(found);
                    next = stretch.find(in, next);
                    found += stretch.entries.size();
                    pending.add(stretch);
                    stretch.start(ahead > 1);
                }
                frames += pending.remove().handOn(frame, clock, sink);
            } while (!pending.isEmpty() || (next >= 0 && next < in.size()));
            if (next < 0) {
                sink.warn(Limits.cutOff(file, frames));
            }
        } finally {
            pending.forEach(Stretch::abandon);
        }
    }

    /** Some consecutive records. A fault among them is raised after the frames before it, as if they came one by one. */
    private final class Stretch {
        private final List<Entry> entries = new ArrayList<>();
        private final List<Long> places = new ArrayList<>();
        private final List<float[]> decoded = new ArrayList<>();
        private final ForkJoinTask<?> task = ForkJoinTask.adapt(this::decode);
        private final long first;
        private boolean forked;
        private @Nullable Exception fault;

        Stretch(long first) {
            this.first = first;
        }

        /** Returns where the next starts, or −1 if the file is cut off or damaged. */
        long find(BinaryFile in, long from) {
            long at = from;
            try {
                while (at < in.size() && (long) entries.size() * wanted < ATOMS_A_STRETCH) {
                    Entry entry = whole(format, in, at);
                    if (entry == null) {
                        return -1;
                    }
                    if (entry.atoms() > 0) {
                        if (entry.atoms() != schema.atoms()) {
                            throw in.damaged(
                                    at,
                                    "this frame has " + entry.atoms() + " atoms and the first has " + schema.atoms());
                        }
                        entries.add(entry);
                        places.add(at);
                    }
                    at += entry.bytes();
                }
                return at;
            } catch (IOException | InputException e) {
                fault = e;
                return -1;
            }
        }

        void start(boolean aside) {
            forked = aside;
            if (aside) {
                task.fork();
            }
        }

        private void decode() {
            float[] frame = new float[schema.width()];
            try (BinaryFile in =
                    new BinaryFile(file, 2 * wanted < schema.atoms() ? BinaryFile.HEADER : BinaryFile.STREAM)) {
                for (int k = 0; k < entries.size(); k++) {
                    if (!wantedFrames.test(first + k)) {
                        decoded.add(SKIPPED);
                        continue;
                    }
                    entries.get(k).decode(in, places.get(k), frame, wanted);
                    float[] kept = Arrays.copyOf(frame, 3 * wanted + Schema.BOX_VALUES);
                    System.arraycopy(frame, schema.boxStart(), kept, 3 * wanted, Schema.BOX_VALUES);
                    decoded.add(kept);
                }
            } catch (IOException | InputException e) {
                fault = e;
            }
        }

        int handOn(float[] frame, StepClock clock, FrameSink sink) throws IOException {
            if (!forked || task.tryUnfork()) {
                decode();
            } else {
                task.join();
            }
            for (int k = 0; k < decoded.size(); k++) {
                if (decoded.get(k).length > 0) {
                    System.arraycopy(decoded.get(k), 0, frame, 0, 3 * wanted);
                    System.arraycopy(decoded.get(k), 3 * wanted, frame, schema.boxStart(), Schema.BOX_VALUES);
                }
                sink.frame(
                        frame,
                        0,
                        timed ? clock.next(entries.get(k).step(), entries.get(k).time()) : Double.NaN);
            }
            if (fault instanceof IOException unreadable) {
                throw unreadable;
            }
            if (fault instanceof InputException damaged) {
                throw damaged;
            }
            return decoded.size();
        }

        void abandon() {
            task.cancel(false);
        }
    }
}
