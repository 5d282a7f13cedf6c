package io.pfold.core.outcome;

import io.pfold.advice.Check;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A verdict.
 *
 * @param faults gravest first
 * @param support what speaks for the result if there are none
 */
public record Findings(List<Finding> faults, String support) {
    public Findings {
        faults = faults.stream().sorted(Comparator.comparing(Finding::status)).toList();
    }

    public static Findings of(List<Optional<Finding>> checks, Supplier<String> support) {
        List<Finding> faults = checks.stream().flatMap(Optional::stream).toList();
        return new Findings(faults, faults.isEmpty() ? support.get() : "");
    }

    /** The same, as said of another coordinate than q. */
    public Findings prefixed(String words) {
        return new Findings(
                faults.stream()
                        .map(it ->
                                new Finding(it.check(), it.status(), Region.ALL, words + it.evidence(), it.remedies()))
                        .toList(),
                words + support);
    }

    public Grade status() {
        return faults.isEmpty() ? Grade.GOOD : faults.get(0).status();
    }

    public Region where() {
        return faults.isEmpty() ? Region.ALL : faults.get(0).where();
    }

    public List<Check> failed() {
        return faults.stream().map(Finding::check).distinct().toList();
    }
}
