package io.pfold.core.input;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.input.files.Notices;
import io.pfold.spi.Cv;
import io.pfold.spi.Residue;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;

/** Warns of CVs that are probably not what the user takes them for. It looks at the first frames of a group. */
record ColumnWarnings(Features features, InputContext context, Notices notices) {
    private static final int FRAMES = 200; // More sees more, and slows the reading.
    private static final int FEWEST_COUNTED = 20; // Fewer would take a rising CV for a counter.

    /** In nm: neighbours in the list of a whole molecule's atoms are closer, and a jump across the box is longer. */
    private static final float NEAR = 1;

    void check(Layout layout, float[][] columns) {
        int frames = Math.min(FRAMES, layout.bounds()[1]);
        if (context.schema().atoms() > 0) {
            checkImages(frames, columns);
        } else if (context.plan().settings().cvs().isEmpty() && frames >= FEWEST_COUNTED) {
            checkCounters(frames, columns);
        }
    }

    private void checkCounters(int frames, float[][] columns) {
        for (int slot = 0; slot < features.needed().length; slot++) {
            float[] values = columns[slot];
            float step = values[1] - values[0];
            if (features.isReadByCvs(slot)
                    && step > 0
                    && IntStream.range(2, frames)
                            .allMatch(t -> Math.abs(values[t] - values[t - 1] - step) < step / 50)) {
                String name = features.describe(slot);
                notices.warn(
                        "counter",
                        () -> "The " + name
                                + " rises by the same amount in every row, like a counter or a clock, and is taken for a CV. Name it with withTimeColumn(), or choose the CVs with withCvs().");
            }
        }
    }

    /** The nearest image is wrong between the ends of a molecule that is whole and longer than half the box. */
    private void checkImages(int frames, float[][] columns) {
        int[] needed = features.needed();
        int boxStart = context.schema().boxStart();
        if (IntStream.range(0, needed.length).noneMatch(slot -> needed[slot] >= boxStart && columns[slot][0] != 0)) {
            return;
        }
        float[] none = new float[frames];
        float[] imaged = new float[frames];
        float[] stored = new float[frames];
        List<Cv> cvs = features.cvs();
        for (int k = 0; k < cvs.size(); k += 1 + cvs.size() / Features.MOST_KEPT) {
            Cv cv = cvs.get(k);
            if (cv.definition().startsWith("distance(") || cv.definition().startsWith("contact(")) {
                features.compute(cv, slot -> columns[slot], frames, imaged);
                features.compute(cv, slot -> needed[slot] >= boxStart ? none : columns[slot], frames, stored);
                if (!Arrays.equals(imaged, stored)
                        && IntStream.range(1, frames).allMatch(t -> Math.abs(stored[t] - stored[t - 1]) < NEAR)
                        && isWithinOneMolecule(cv)) {
                    notices.warn(
                            "image",
                            () -> cv.label()
                                    + " is taken to the nearest image in the box, though its atoms seem to be in one whole molecule. If the molecules are whole, fitted or unwrapped, add withReadOption(box=none).");
                    return;
                }
            }
        }
    }

    private boolean isWithinOneMolecule(Cv cv) {
        IntSummaryStatistics read = Arrays.stream(cv.inputs())
                .filter(at -> at < context.schema().boxStart())
                .summaryStatistics();
        // In a small box, neighbours in the list of solvent molecules are near by chance.
        boolean solvent = context.schema().topology().stream()
                .flatMap(named -> Residue.of(named.atoms()).stream())
                .anyMatch(residue -> (residue.isWater() || residue.isIon())
                        && residue.end() > read.getMin() / 3
                        && residue.start() <= read.getMax() / 3);
        return !solvent
                && context.firstFrame()
                        .filter(frame -> IntStream.rangeClosed(read.getMin() + 3, read.getMax())
                                .allMatch(at -> Math.abs(frame[at] - frame[at - 3]) < NEAR))
                        .isPresent();
    }
}
