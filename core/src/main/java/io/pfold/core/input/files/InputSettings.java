package io.pfold.core.input.files;

import io.pfold.core.engine.shard.Chunker;
import io.pfold.core.engine.shard.Series;
import io.pfold.spi.InputException;
import io.pfold.spi.Structure;
import java.io.Serializable;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * What the user said about the input. It names files but has not looked at them.
 *
 * @param cvs generator calls and expressions; empty for the default
 * @param periodic columns as {@code name} or {@code name=period}
 * @param references structures that stand in for the files of these names, as a saved model brings them
 * @param series the expressions of the axes of the map and of the observables, by the names of their series
 */
public record InputSettings(
        Files files,
        List<String> cvs,
        List<String> periodic,
        Timing timing,
        States states,
        Map<String, Structure> references,
        Map<String, String> series)
        implements Serializable {
    public InputSettings {
        cvs = List.copyOf(cvs);
        periodic = List.copyOf(periodic);
        references = Map.copyOf(references);
        series = Collections.unmodifiableMap(new LinkedHashMap<>(series));
    }

    /** The expressions of the map's two axes, or none. */
    public List<String> map() {
        return Series.MAP.stream().map(series::get).filter(Objects::nonNull).toList();
    }

    /** The expressions of the observables, by name. */
    public Map<String, String> observables() {
        Map<String, String> named = new LinkedHashMap<>();
        series.forEach((name, text) -> {
            if (name.startsWith(Series.OBSERVED)) {
                named.put(name.substring(Series.OBSERVED.length()), text);
            }
        });
        return named;
    }

    public InputSettings(Files files, List<String> cvs, List<String> periodic, Timing timing, States states) {
        this(files, cvs, periodic, timing, states, Map.of(), Map.of());
    }

    /** These sources with every default and no states. */
    public static InputSettings of(String... sources) {
        return new InputSettings(
                new Files(List.of(sources), null, null, Map.of()), List.of(), List.of(), Timing.DEFAULT, States.NONE);
    }

    public InputSettings with(Files other) {
        return new InputSettings(other, cvs, periodic, timing, states, references, series);
    }

    public InputSettings with(Timing other) {
        return new InputSettings(files, cvs, periodic, other, states, references, series);
    }

    public InputSettings with(States other) {
        return new InputSettings(files, cvs, periodic, timing, other, references, series);
    }

    public InputSettings withCvs(List<String> other) {
        return new InputSettings(files, other, periodic, timing, states, references, series);
    }

    /**
     * Where the frames are and how to open them.
     *
     * @param sources files, folders, globs and {@code @list} files
     * @param format the reader to use, if it is not to be chosen by content and name
     * @param options for the readers
     */
    public record Files(
            List<String> sources,
            @Nullable String topology,
            @Nullable String format,
            Map<String, String> options) implements Serializable {
        public Files {
            sources = List.copyOf(sources);
            options = Collections.unmodifiableMap(new TreeMap<>(options));
        }
    }

    /** What to make of the times or step numbers in the files. */
    public enum Times {
        /** Frames are evenly spaced, and any other interval is a restart. */
        EVEN,
        /** Any interval forwards is accepted, and given as {@code Series.INTERVAL}. */
        UNEVEN,
        /** They mean nothing. */
        IGNORED
    }

    /**
     * How rows become trajectories.
     *
     * @param dt the time between stored frames, if it is not to come from the files
     * @param halo the longest lag that must lose no pair, in kept frames; never less than the usual one
     * @param continued whether each file goes on from the one before
     * @param timeColumn the column that holds the times, if the file does not mark one
     */
    public record Timing(
            @Nullable TimeStep dt,
            int stride,
            int halo,
            @Nullable String trajectoryColumn,
            boolean continued,
            Times times,
            @Nullable String timeColumn)
            implements Serializable {
        public static final Timing DEFAULT = new Timing(null, 1, 1, null, false, Times.EVEN);

        public Timing {
            if (stride < 1) {
                throw new InputException("withStride() is " + stride + ". Give 1 or more.");
            }
            halo = Math.max(halo, Chunker.DEFAULT_HALO);
        }

        public Timing(
                @Nullable TimeStep dt,
                int stride,
                int halo,
                @Nullable String trajectoryColumn,
                boolean continued,
                Times times) {
            this(dt, stride, halo, trajectoryColumn, continued, times, null);
        }

        public Timing with(Times other) {
            return new Timing(dt, stride, halo, trajectoryColumn, continued, other, timeColumn);
        }

        /** The same trajectories, with other frames kept and paired. */
        public Timing paced(@Nullable TimeStep otherDt, int otherStride, int otherHalo) {
            return new Timing(otherDt, otherStride, otherHalo, trajectoryColumn, continued, times, timeColumn);
        }

        /** A time step from the user says that the frames are even after all. */
        public boolean uneven() {
            return times == Times.UNEVEN && dt == null;
        }
    }

    /** The states: conditions for A and perhaps B, or a labels file, or a network's conditions by name, or nothing. */
    public record States(
            @Nullable String a,
            @Nullable String b,
            @Nullable String labels,
            Map<String, String> named) implements Serializable {
        public static final States NONE = new States(null, null, null);

        public States(@Nullable String a, @Nullable String b, @Nullable String labels) {
            this(a, b, labels, Map.of());
        }

        public States {
            named = Collections.unmodifiableMap(new LinkedHashMap<>(named));
            if (labels != null && (a != null || b != null)) {
                throw new InputException("Both labels and a state's expression are given. Use one or the other.");
            }
            if (a == null && b != null) {
                throw new InputException("State B is given without state A. Give both.");
            }
        }

        public boolean areGiven() {
            return a != null || labels != null || !named.isEmpty();
        }
    }
}
