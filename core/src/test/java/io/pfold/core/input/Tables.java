package io.pfold.core.input;

import io.pfold.core.engine.kernel.Kernels;
import io.pfold.core.engine.shard.Chunk;
import io.pfold.core.engine.shard.Layout;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.engine.shard.Store;
import io.pfold.core.engine.shard.Workspace;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.plugin.Plugins;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.concurrent.ForkJoinPool;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes small tables and looks into what was read from them. */
final class Tables {
    static final Runner RUNNER =
            new Runner(new ForkJoinPool(3), Kernels.select("scalar", unused -> {}), Plugins.installed(), () -> false);

    private Tables() {}

    static String write(Path file, String text) {
        try {
            Files.createDirectories(file.getParent());
            return Files.writeString(file, text).toString();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String rows(int count, IntFunction<Object> row) {
        return IntStream.range(0, count).mapToObj(i -> row.apply(i) + "\n").collect(Collectors.joining());
    }

    /** A PLUMED table with the columns time and x, from rows such as "0.5 3". */
    static String colvar(Path file, String... rows) {
        return write(file, "#! FIELDS time x\n" + String.join("\n", rows).strip() + "\n");
    }

    static Ensemble read(InputSettings settings) {
        return Input.read(settings, RUNNER, Store.HEAP, (frames, done, groups) -> {});
    }

    static Ensemble read(String... sources) {
        return read(InputSettings.of(sources));
    }

    /** A CV, trajectory by trajectory. */
    static List<List<Float>> cv(Ensemble ensemble, int index) {
        return byTrajectory(ensemble, (chunk, work) -> chunk.cvs().cv(index, work));
    }

    static List<List<Float>> series(Ensemble ensemble, String name) {
        return byTrajectory(ensemble, (chunk, work) -> chunk.given().get(name).read(work));
    }

    static List<Float> floats(double... values) {
        return Arrays.stream(values).mapToObj(value -> (float) value).toList();
    }

    static Workspace workspace() {
        return new Workspace(RUNNER.kernel(), RUNNER.plugins());
    }

    private static List<List<Float>> byTrajectory(Ensemble ensemble, BiFunction<Chunk, Workspace, float[]> column) {
        TreeMap<Long, List<Float>> found = new TreeMap<>();
        for (Chunk chunk : ensemble.chunks()) {
            Layout layout = chunk.layout();
            float[] values = column.apply(chunk, workspace());
            for (int i = 0; i < layout.trajectories(); i++) {
                List<Float> into = found.computeIfAbsent(layout.firstTrajectory() + i, unused -> new ArrayList<>());
                IntStream.range(layout.bounds()[i], layout.ownedEnd(i)).forEach(t -> into.add(values[t]));
            }
        }
        return List.copyOf(found.values());
    }
}
