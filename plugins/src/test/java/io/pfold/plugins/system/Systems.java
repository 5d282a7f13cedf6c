package io.pfold.plugins.system;

import io.pfold.spi.ModelSystem;
import io.pfold.spi.Simulator;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.concurrent.ConcurrentHashMap;

/** Model systems from descriptions such as "radial dim=2", kept so that each is solved once. */
final class Systems {
    private static final Map<String, ModelSystem> MADE = new ConcurrentHashMap<>();

    private Systems() {}

    static ModelSystem of(String description) {
        return MADE.computeIfAbsent(description, Systems::make);
    }

    private static ModelSystem make(String description) {
        List<String> words = List.of(description.split(" ", -1));
        Map<String, String> settings = new HashMap<>();
        words.stream().skip(1).map(word -> word.split("=", 2)).forEach(pair -> settings.put(pair[0], pair[1]));
        return (ModelSystem) ServiceLoader.load(Simulator.class).stream()
                .map(ServiceLoader.Provider::get)
                .filter(simulator -> simulator.name().equals(words.get(0)))
                .findFirst()
                .orElseThrow()
                .configure(settings);
    }

    static List<double[]> trajectory(ModelSystem system, double[] start, int frames, long seed) {
        List<double[]> all = new ArrayList<>();
        system.run(start, frames, seed, frame -> all.add(frame.clone()));
        return all;
    }

    static double[] after(ModelSystem system, double[] start, int intervals, long seed) {
        return trajectory(system, start, intervals + 1, seed).get(intervals);
    }
}
