package io.pfold.report.page;

import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The unit in which a figure is shown. Stored values keep theirs.
 *
 * @param factor turns the stored value into it
 */
public record Unit(String name, double factor) {
    private static final List<String> TIMES = List.of("fs", "ps", "ns", "µs", "ms", "s");
    private static final List<String> CONCENTRATIONS = List.of("fM", "pM", "nM", "µM", "mM", "M");
    private static final double GAS_CONSTANT = 0.0083144626;

    /** That in which a time has one to three digits, if the stored unit is a physical one. */
    public static Unit ofTime(double value, String stored) {
        return rank(stored) < 0 ? new Unit(stored, 1) : fitting(value, TIMES, rank(stored));
    }

    public static Unit ofRate(Answers answers) {
        int rank = rank(answers.timeUnit());
        return rank < 0 ? new Unit(answers.rateUnit(), 1) : new Unit("s⁻¹", Math.pow(1000, TIMES.size() - 1 - rank));
    }

    private static int rank(String stored) {
        return TIMES.indexOf(stored.equals("us") ? "µs" : stored);
    }

    static Unit ofConcentration(double molar) {
        return fitting(molar, CONCENTRATIONS, CONCENTRATIONS.size() - 1);
    }

    /** For a value in kT. */
    public static Unit ofEnergy(Results.@Nullable Thermal thermal) {
        if (thermal == null) {
            return new Unit("kT", 1);
        }
        double kilojoules = GAS_CONSTANT * thermal.temperature();
        return switch (thermal.energyUnit()) {
            case "kcal/mol" -> new Unit("kcal/mol", kilojoules / 4.184);
            case "ev" -> new Unit("eV", kilojoules / 96.48533);
            default -> new Unit("kJ/mol", kilojoules);
        };
    }

    public String inWords(double value, int digits) {
        return (Figures.of(factor * value, digits) + " " + name).strip();
    }

    public String inWords(Interval estimate) {
        return inWords(estimate.value(), 3) + " (" + Figures.of(factor * estimate.low(), 3) + " to "
                + Figures.of(factor * estimate.high(), 3) + ")";
    }

    private static Unit fitting(double value, List<String> names, int stored) {
        int own = value > 0
                ? (int) Math.max(0, Math.min(names.size() - 1, stored + Math.floor(Math.log10(value) / 3)))
                : stored;
        return new Unit(names.get(own), Math.pow(1000, stored - own));
    }
}
