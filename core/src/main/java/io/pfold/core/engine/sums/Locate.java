package io.pfold.core.engine.sums;

import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Shard;
import io.pfold.core.engine.shard.Workspace;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** For some frames, in ascending order, the number of the trajectory and the place in it. */
public record Locate(long[] frames) implements Summing.Listing<long[], List<long[]>> {
    @Override
    public List<long[]> sum(Shard shard, Workspace work) {
        Layout layout = shard.layout();
        List<long[]> found = new ArrayList<>();
        for (long frame : frames) {
            long at = frame - layout.firstFrame();
            if (at >= 0 && at < layout.owned()) {
                int search = Arrays.binarySearch(layout.bounds(), (int) at);
                int i = search >= 0 ? search : -search - 2;
                found.add(new long[] {layout.firstTrajectory() + i, layout.offset(i) + at - layout.bounds()[i]});
            }
        }
        return found;
    }
}
