package io.pfold.core.flow.data;

import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.IntFunction;

/** The same frames, cut for each halo that has been asked for. A long lag needs more halo than a short one. */
final class Cuts {
    private final Map<Integer, Frames> byHalo = new HashMap<>();
    private final Set<Runnable> rescues = Collections.newSetFromMap(new WeakHashMap<>());
    private final Frames first;
    private final IntFunction<Frames> cutter;

    Cuts(Frames first, IntFunction<Frames> cutter) {
        this.first = first;
        this.cutter = cutter;
        byHalo.put(first.extent().halo(), first);
    }

    Frames first() {
        return first;
    }

    synchronized Frames at(int halo) {
        return byHalo.computeIfAbsent(halo, cutter::apply);
    }

    synchronized void beforeClosing(Runnable rescue) {
        rescues.add(rescue);
    }

    synchronized void close() {
        if (byHalo.values().stream().anyMatch(Frames::hasSpilled)) {
            List.copyOf(rescues).forEach(Runnable::run);
        }
        rescues.clear();
        byHalo.values().forEach(Frames::close);
    }
}
