package io.pfold.cli.enrich;

import io.pfold.cli.output.FrameFormat;
import io.pfold.cli.output.JsonFile;
import io.pfold.cli.output.JsonObject;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.input.InputSettings;
import io.pfold.core.seeds.Pick;
import io.pfold.spi.InputException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What decides the content of the rounds, and so may not change when they are resumed.
 *
 * @param parameters the simulator's
 * @param starts files with the frames that the first round starts from
 * @param input how to read the trajectories; its sources are those that exist beforehand
 * @param runs how many a round
 * @param frames how many a run
 */
public record EnrichSettings(
        String simulator,
        Map<String, String> parameters,
        List<String> starts,
        InputSettings input,
        FitSettings fit,
        int runs,
        int frames,
        Pick pick,
        @Nullable FrameFormat structures) {
    /** The most seeds that one command picks. */
    public static final int MOST_SEEDS = 1_000_000;

    static final int FORMAT_VERSION = 1;

    private static final int MOST_FRAMES = 10_000_000;

    public EnrichSettings {
        requireWithin("--runs", runs, 2, MOST_SEEDS);
        requireWithin("--frames", frames, fit.lag() + 1, MOST_FRAMES);
    }

    public static void requireWithin(String flag, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException(flag + " is " + value + ". Give a number from " + least + " to " + most + ".");
        }
    }

    List<String> data() {
        return input.files().sources();
    }

    /** Records these settings in a new file, or else insists that they are the recorded ones. */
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
                        + ". Repeat the first command, or choose another --out.");
            }
        }
    }

    /** Not how to fit, which may well improve between rounds, nor how a command is called, which may need mending. */
    private Map<String, String> flags() {
        Map<String, String> flags = new LinkedHashMap<>();
        flags.put("the simulator", simulator);
        if (!simulator.equals("command")) {
            new TreeMap<>(parameters).forEach((key, value) -> flags.put("--set " + key, value));
        }
        flags.put("--start", String.join(" ", starts));
        flags.put("--data", String.join(" ", data()));
        flags.put("--state-a", input.states().a());
        flags.put("--state-b", input.states().b());
        flags.put("--runs", Integer.toString(runs));
        flags.put("--frames", Integer.toString(frames));
        flags.put("--seed", Long.toString(fit.seed()));
        flags.values().removeIf(value -> value == null || value.isEmpty());
        return flags;
    }
}
