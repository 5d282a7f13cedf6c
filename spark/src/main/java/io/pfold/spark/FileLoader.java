package io.pfold.spark;

import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.input.Census;
import io.pfold.core.input.Input;
import io.pfold.core.input.files.InputPlan;
import io.pfold.spark.cluster.Loader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Reads the share of the plan's groups whose number a partition holds. It finds a {@link Census} for each group. */
record FileLoader(InputPlan plan, int shares) implements Loader<Integer> {
    @Override
    public Loaded load(Iterator<Integer> numbers, Runner runner, Store store) {
        long share = numbers.next();
        int all = plan.groups().size();
        List<InputPlan.Group> groups =
                plan.groups().subList((int) (share * all / shares), (int) ((share + 1) * all / shares));
        List<Input.GroupData> read = new Input(plan, runner.plugins()).readGroups(groups, runner, store);
        List<Chunk> chunks = new ArrayList<>();
        long frames = 0;
        long trajectories = 0;
        for (Input.GroupData group : read) {
            for (Chunk chunk : group.chunks()) {
                chunks.add(chunk.shifted(frames, trajectories));
            }
            frames += group.census().origins().frames();
            trajectories += group.census().origins().trajectories();
        }
        return new Loaded(
                chunks,
                frames,
                trajectories,
                read.stream().map(Input.GroupData::census).toArray(Census[]::new));
    }
}
