package io.pfold.spark;

import io.pfold.core.input.Census;
import io.pfold.core.input.Input;
import io.pfold.core.input.InputPlan;
import io.pfold.core.shard.Chunk;
import io.pfold.core.shard.Runner;
import io.pfold.core.shard.Store;
import io.pfold.spark.cluster.Loader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;

/** Reads the plan's groups whose numbers a partition holds. Its findings are a {@link Census} for each. */
record FileLoader(InputPlan plan) implements Loader<Integer> {
    @Override
    public Loaded load(Iterator<Integer> numbers, Runner runner, Store store) {
        List<InputPlan.Group> groups = new ArrayList<>();
        numbers.forEachRemaining(number -> groups.add(plan.groups().get(number)));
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
