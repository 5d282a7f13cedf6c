package io.pfold.core.engine.shard;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** What the steps of a session have done so far. Each step enters itself, so a resumed fit knows as much as a fresh one. */
public final class StepIndex {
    private final Set<List<String>> coordinates = new LinkedHashSet<>();
    private final Deque<Source> cvs = new ArrayDeque<>();
    private final Map<String, Integer> versions = new HashMap<>();
    private int updates;

    /** Some coordinates were learned together, as combinations of these sources. */
    public void addCoordinates(List<String> names, Stream<Source> sources) {
        coordinates.add(names);
        names.forEach(name -> versions.merge(name, 1, Integer::sum));
        sources.filter(Source::isCv).forEach(cvs::addFirst);
    }

    public void addUpdate() {
        updates++;
    }

    /** What was measured of a learned coordinate holds for as long as this stays the same. */
    public int version(String series) {
        return versions.getOrDefault(series, 0);
    }

    /** The names of each set of coordinates. */
    public Set<List<String>> coordinates() {
        return Collections.unmodifiableSet(coordinates);
    }

    /** Each use of a CV by a learned coordinate, the latest first. */
    public Stream<Source> cvs() {
        return cvs.stream();
    }

    public int updates() {
        return updates;
    }
}
