package io.pfold;

import io.pfold.spi.InputException;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;

/**
 * A second condition beside a first, such as a mutant and its wild type. The two sets of runs must be independent.
 *
 * @param rateAbRatio the second's rate from A to B over the first's
 * @param rateBaRatio the same from B to A
 * @param freeEnergyChange ΔΔG in kT: the second's F_B − F_A less the first's
 */
public record Comparison(Estimate rateAbRatio, Estimate rateBaRatio, Estimate freeEnergyChange) {
    /**
     * Compares two results.
     *
     * @param first the reference
     * @param second the other
     * @return the comparison, with 95% intervals
     * @throws InputException if their units of time differ
     */
    public static Comparison of(CommittorResult first, CommittorResult second) {
        return ofSummaries(first.summary(), second.summary());
    }

    /**
     * Compares two summaries, as results give them or as summary.json of any release holds them.
     *
     * @param first the reference
     * @param second the other
     * @return the comparison, with 95% intervals
     * @throws InputException if one is of no committor's analysis, or if their units of time differ
     */
    public static Comparison ofSummaries(Map<?, ?> first, Map<?, ?> second) {
        if (!Objects.equals(first.get("time_unit"), second.get("time_unit"))) {
            throw new InputException("The first is timed in '" + first.get("time_unit") + "' and the second in '"
                    + second.get("time_unit") + "'. Fit both with a withDt() in the same unit.");
        }
        return new Comparison(
                map(minus(logTime(first, "mfpt_ab"), logTime(second, "mfpt_ab")), Math::exp),
                map(minus(logTime(first, "mfpt_ba"), logTime(second, "mfpt_ba")), Math::exp),
                minus(difference(second), difference(first)));
    }

    /** Earlier releases gave only the times, whose errors are then added as if they were independent. */
    private static Estimate difference(Map<?, ?> summary) {
        return summary.containsKey("free_energy_difference")
                ? read(summary, "free_energy_difference")
                : minus(logTime(summary, "mfpt_ab"), logTime(summary, "mfpt_ba"));
    }

    private static Estimate logTime(Map<?, ?> summary, String key) {
        return map(read(summary, key), Math::log);
    }

    private static Estimate read(Map<?, ?> summary, String key) {
        if (!summary.containsKey(key)) {
            throw new InputException(
                    "A result without rates cannot be compared. Give two whole analyses of a committor.");
        }
        ToDoubleFunction<String> part =
                name -> summary.get(key) instanceof Map<?, ?> parts && parts.get(name) instanceof Number number
                        ? number.doubleValue()
                        : Double.NaN;
        return new Estimate(part.applyAsDouble("value"), part.applyAsDouble("low"), part.applyAsDouble("high"));
    }

    private static Estimate minus(Estimate one, Estimate other) {
        double half = Math.hypot(one.high() - one.low(), other.high() - other.low()) / 2;
        double value = one.value() - other.value();
        return new Estimate(value, value - half, value + half);
    }

    private static Estimate map(Estimate estimate, DoubleUnaryOperator rising) {
        return new Estimate(
                rising.applyAsDouble(estimate.value()),
                rising.applyAsDouble(estimate.low()),
                rising.applyAsDouble(estimate.high()));
    }
}
