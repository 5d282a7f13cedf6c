package io.pfold.cli.terminal;

import io.pfold.advice.Remedy;
import io.pfold.core.outcome.Phrasing;
import io.pfold.spi.InputException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Puts the library's advice into the command's terms: where a message names a setter, the user reads its flag.
 */
public final class Flags {
    private static final Map<String, String> BY_METHOD = Map.ofEntries(
            Map.entry("withStartWeights", "--start-weights"),
            Map.entry("withBias", "--bias"),
            Map.entry("withTables", "--table"),
            Map.entry("withVolume", "--volume"),
            Map.entry("Bias.ofColumns", "--temperature"),
            Map.entry("withObservable", "--observe"),
            Map.entry("withEnergyUnit", "--energy-unit"),
            Map.entry("withBiasInModel", "--in-model"),
            Map.entry("withContinued", "--continued"),
            Map.entry("withTopology", "--top"),
            Map.entry("withFormat", "--format"),
            Map.entry("withReadOption", "--read"),
            Map.entry("withCvs", "--cv"),
            Map.entry("withPeriodic", "--periodic"),
            Map.entry("withStates", "--state-a and --state-b"),
            Map.entry("withNamedStates", "--state"),
            Map.entry("withMap", "--map"),
            Map.entry("withLabels", "--labels"),
            Map.entry("withDt", "--dt"),
            Map.entry("withStride", "--stride"),
            Map.entry("withLag", "--lag"),
            Map.entry("withTrajectoryColumn", "--trajectory-column"),
            Map.entry("withTimeColumn", "--time-column"),
            Map.entry("withIgnoredTimes", "--ignore-times"),
            Map.entry("withPlugins", "--plugin"),
            Map.entry("withMemory", "--memory"),
            Map.entry("withCache", "--cache"),
            Map.entry("withThreads", "--threads"),
            Map.entry("withHistory", "--history"),
            Map.entry("withIterations", "--iterations"),
            Map.entry("withBasis", "--basis"),
            Map.entry("withEnvelope", "--envelope"),
            Map.entry("withRecipe", "--recipe"),
            Map.entry("withEquations", "--equations"),
            Map.entry("withHoldout", "--holdout"),
            Map.entry("withSeed", "--seed"),
            Map.entry("withStartFrom", "--start-from"),
            Map.entry("withParameter", "--set"),
            Map.entry("RunFolder.overwrite", "--overwrite"),
            Map.entry("Rounds.resume", "--resume"),
            Map.entry("withRuns", "--runs"),
            Map.entry("withFrames", "--frames"),
            Map.entry("withJobs", "--jobs"),
            Map.entry("withLimit", "--rounds"),
            Map.entry("withInterval", "--interval"),
            Map.entry("withStarts", "--start"),
            Map.entry("withSources", "--data"),
            Map.entry("StoredRun.open", "--inputs"),
            Map.entry("Rounds.run", "'pfold enrich'"),
            Map.entry("AppliedResult.compact", "'pfold compact'"),
            Map.entry("Model.apply", "'pfold apply'"));

    private static final Pattern CALL = Pattern.compile("\\b((?:[A-Z][A-Za-z]+\\.)?[a-z][A-Za-z]+)\\(([^()]*)\\)");

    static final Phrasing PHRASING = new Phrasing(Flags::of, Flags::reword);

    private Flags() {}

    /** The flag or the command for a control that a remedy names. */
    public static String of(Remedy.Use use) {
        String flag = switch (use.control()) {
            case LAG -> "--lag";
            case STRIDE -> "--stride";
            case START_WEIGHTS -> "--start-weights";
            case CALIBRATE -> "--calibrate";
            case SEEDS -> "'pfold seeds'";
            case BIASED_SEEDS -> "'pfold seeds' with --temperature";
            case ROUNDS -> "'pfold enrich'";
            case BIAS_IN_MODEL -> "--bias-in-model";
            case TRAJECTORY_COLUMN -> "--trajectory-column";
            case PERIODIC -> "--periodic";
            case JUMPS_ALLOWED -> "--allow-jumps";
            case BIAS -> "--temperature";
            case ENERGY_UNIT -> "--energy-unit";
        };
        return (flag + " " + use.value()).strip();
    }

    public static String reword(String message) {
        return CALL.matcher(message.replace("analyze(..., true)", "--calibrate")
                        .replace("toPlumed(false)", "--without-states"))
                .replaceAll(call -> {
                    String flag = BY_METHOD.get(call.group(1));
                    return Matcher.quoteReplacement(flag == null ? call.group() : (flag + " " + call.group(2)).strip());
                });
    }

    /** How many kJ/mol the unit of --energy-unit is; NaN if it is not given. */
    public static double kilojoules(@Nullable String unit) {
        return unit == null
                ? Double.NaN
                : switch (unit.toLowerCase(Locale.ROOT)) {
                    case "kj/mol" -> 1;
                    case "kcal/mol" -> 4.184;
                    case "ev" -> 96.48533;
                    default ->
                        throw new InputException("--energy-unit is '" + unit + "'. Choose kj/mol, kcal/mol or ev.");
                };
    }

    /** The choice that a flag names. */
    public static <E extends Enum<E>> E choice(Class<E> type, String what, String typed) {
        List<String> known = Arrays.stream(type.getEnumConstants())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!known.contains(typed)) {
            throw new InputException(
                    "There is no " + what + " named '" + typed + "'. Choose one of: " + String.join(", ", known) + ".");
        }
        return type.getEnumConstants()[known.indexOf(typed)];
    }
}
