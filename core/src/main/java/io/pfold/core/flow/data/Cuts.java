package io.pfold.core.flow.data;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** The same frames, cut for each halo that has been asked for. A long lag needs more halo than a short one. */
final class Cuts {
    private final Map<Integer, Frames> byHalo = new HashMap<>();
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

    synchronized void close() {
        byHalo.values().forEach(Frames::close);
    }
}
