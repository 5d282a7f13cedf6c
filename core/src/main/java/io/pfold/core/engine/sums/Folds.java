package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Extent;
import io.pfold.core.engine.shard.Layout;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Deals the frames into folds in turn: short trajectories whole, long ones in blocks. Held-out trajectories are in
 * none.
 *
 * @param bundle how many consecutive trajectories go together
 * @param stride how many folds on the next bundle starts
 * @param block how many consecutive frames of one trajectory go together
 * @param ofRun the fold in which each trajectory starts, in place of the bundles
 */
public record Folds(int count, long bundle, int stride, long block, Holdout holdout, byte @Nullable [] ofRun)
        implements Serializable {
    /** So many pieces that each fold gets some of every region, even if the input is sorted by start point. */
    private static final int PIECES = 128;

    public Folds(int count, long bundle, int stride, long block, Holdout holdout) {
        this(count, bundle, stride, block, holdout, null);
    }

    /** Folds in large pieces, so that a shard has full tiles for few matrices. */
    public static Folds coarse(int count, Extent extent, Holdout holdout) {
        long bundle = Math.max(1, Math.min(512, extent.trajectories() / PIECES));
        return new Folds(count, bundle, 1, Math.max(8, extent.frames() / PIECES), holdout);
    }

    /** Folds for resampling, in which neighbouring trajectories part. */
    public static Folds fine(int count, Extent extent, Holdout holdout) {
        long block = Math.max(8, extent.frames() / (2L * count));
        if (extent.trajectories() >= PIECES) {
            // A few long runs among many short ones must still reach every fold, or their noise would go unseen.
            block = Math.min(block, Math.max(2 * PIECES, 16 * extent.frames() / extent.trajectories()));
        }
        long blocksEach = Math.round((double) extent.frames() / extent.trajectories() / block);
        return new Folds(count, 1, (int) (Math.max(1, blocksEach) % count), block, holdout);
    }

    /** The same with the fold in which each trajectory starts. */
    Folds dealt(byte[] folds) {
        return new Folds(count, bundle, stride, block, holdout, folds);
    }

    /** The same frames in one fold. */
    public Folds merged() {
        return whole(holdout);
    }

    /** One fold with every frame that is not held out. */
    public static Folds whole(Holdout holdout) {
        return new Folds(1, 1, 0, Long.MAX_VALUE / 2, holdout);
    }

    /** Takes a run of owned frames that share a trajectory and a fold. */
    @FunctionalInterface
    public interface RunVisitor {
        /** The trajectory's frames in this shard end at {@code limit}. */
        void visit(int fold, int from, int to, int limit);
    }

    public void forEachRun(Layout layout, RunVisitor visitor) {
        int[] bounds = layout.bounds();
        // Counted along, since a division for each short trajectory would show in a profile.
        int bundleFold = (int) (layout.firstTrajectory() / bundle * stride % count);
        long inBundle = layout.firstTrajectory() % bundle;
        boolean keepsAll = holdout.isEmpty();
        for (int i = 0; i < layout.trajectories(); i++) {
            if (keepsAll || !holdout.contains(layout.firstTrajectory() + i)) {
                long offset = layout.offset(i);
                int first = ofRun == null ? bundleFold : ofRun[(int) layout.firstTrajectory() + i];
                int fold = offset == 0 ? first : (int) ((first + offset / block) % count);
                long room = offset == 0 ? block : block - offset % block;
                int end = layout.ownedEnd(i);
                for (int from = bounds[i]; from < end; room = block, fold = next(fold)) {
                    int to = (int) Math.min(end, from + room);
                    visitor.visit(fold, from, to, bounds[i + 1]);
                    from = to;
                }
            }
            if (++inBundle == bundle) {
                inBundle = 0;
                bundleFold += bundleFold + stride < count ? stride : stride - count;
            }
        }
    }

    /** Visits only the runs of frames that begin a trajectory. */
    public void forEachStart(Layout layout, RunVisitor visitor) {
        int[] lastLimit = {layout.continuedAt() > 0 ? layout.bounds()[1] : -1};
        forEachRun(layout, (fold, from, to, limit) -> {
            if (limit != lastLimit[0]) {
                visitor.visit(fold, from, to, limit);
            }
            lastLimit[0] = limit;
        });
    }

    private int next(int fold) {
        return fold + 1 == count ? 0 : fold + 1;
    }
}
