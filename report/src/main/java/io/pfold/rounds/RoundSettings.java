package io.pfold.rounds;

import io.pfold.CommittorEstimator;
import io.pfold.CommittorResult;
import io.pfold.Pick;
import io.pfold.ProgressListener;
import io.pfold.TrajectoryFiles;
import io.pfold.advice.Remedy;
import io.pfold.report.FrameFormat;
import io.pfold.report.file.JsonFile;
import io.pfold.report.file.JsonObject;
import io.pfold.spi.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that steers some rounds. It changes only as a fresh copy, before a final field publishes that. */
final class RoundSettings implements Cloneable {
    static final int FORMAT_VERSION = 1;
    static final int MOST_FRAMES = 10_000_000;

    private static final int RUNS_OF_A_MODEL = 10_000;
    private static final int RUNS_OF_A_COMMAND = 100;

    final String simulator;
    /** How to read the trajectories; its sources are those that exist beforehand. */
    final TrajectoryFiles input;

    Map<String, String> parameters = Map.of();
    List<String> starts = List.of();
    CommittorEstimator estimator = new CommittorEstimator();

    @Nullable
    Integer runs;

    int frames = 11;
    Pick pick = Pick.MIXED;

    @Nullable
    FrameFormat structures;

    long seed = 1;
    int jobs;
    int limit = 10;
    double interval = 1.5;
    UnaryOperator<String> wording = UnaryOperator.identity();
    Function<Remedy.Use, String> terms = Remedy.Use::toString;
    Consumer<CommittorResult> afterFit = result -> {};
    Consumer<Round> afterRound = round -> {};

    RoundSettings(String simulator, TrajectoryFiles input) {
        this.simulator = simulator;
        this.input = input;
        jobs = input.resources().threads();
    }

    static int within(String setting, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException(setting + " is " + value + ". Give a number from " + least + " to " + most + ".");
        }
        return value;
    }

    RoundSettings copy() {
        try {
            return (RoundSettings) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    int runs() {
        return runs != null ? runs : parameters.containsKey("command") ? RUNS_OF_A_COMMAND : RUNS_OF_A_MODEL;
    }

    ProgressListener listener() {
        return input.resources().listener();
    }

    /** Records what decides the content of the rounds in a new file, or else insists that it is as recorded. */
    void agreeWith(Path file) {
        Map<String, String> flags = flags();
        if (!Files.exists(file)) {
            new JsonObject()
                    .put("format_version", FORMAT_VERSION)
                    .put("flags", flags)
                    .write(file);
            return;
        }
        Map<String, String> recorded =
                JsonFile.read(file, FORMAT_VERSION).object("flags").texts();
        for (String flag : Stream.concat(flags.keySet().stream(), recorded.keySet().stream())
                .toList()) {
            if (!Objects.equals(flags.get(flag), recorded.get(flag))) {
                throw new InputException("The rounds in " + file.getParent() + " were made with " + flag + " "
                        + recorded.getOrDefault(flag, "unset") + ", not " + flags.getOrDefault(flag, "unset")
                        + ". Repeat the first settings, or choose another folder.");
            }
        }
    }

    /**
     * Not how to fit, which may well improve between rounds, nor how a command is called, which may need mending. The
     * format names the settings by their flags.
     */
    private Map<String, String> flags() {
        Map<String, String> flags = new LinkedHashMap<>();
        flags.put("the simulator", simulator);
        if (!simulator.equals("command")) {
            new TreeMap<>(parameters).forEach((key, value) -> flags.put("--set " + key, value));
        }
        flags.put("--start", String.join(" ", starts));
        flags.put("--data", String.join(" ", input.sources()));
        for (int k = 0; k < input.conditions().size(); k++) {
            flags.put(k == 0 ? "--state-a" : "--state-b", input.conditions().get(k));
        }
        flags.put("--runs", Integer.toString(runs()));
        flags.put("--frames", Integer.toString(frames));
        flags.put("--seed", Long.toString(seed));
        flags.values().removeIf(String::isEmpty);
        return flags;
    }
}
