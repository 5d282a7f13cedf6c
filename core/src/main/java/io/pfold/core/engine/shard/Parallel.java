package io.pfold.core.engine.shard;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Maps a list on a runner's threads. */
public final class Parallel {
    private Parallel() {}

    /** The results keep the order of the items. */
    public static <T, R> List<R> map(Runner runner, List<T> items, Function<T, R> task) {
        if (items.isEmpty()) {
            return List.of();
        }
        return runner.reduce(
                items.size(),
                (index, work) -> new ArrayList<>(List.of(task.apply(items.get(index)))),
                (earlier, later) -> {
                    earlier.addAll(later);
                    return earlier;
                });
    }
}
