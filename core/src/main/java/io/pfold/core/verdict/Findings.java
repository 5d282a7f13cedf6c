package io.pfold.core.verdict;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * A verdict from the checks that failed.
 *
 * @param findings gravest first; the one finding of a good verdict has no advice
 */
public record Findings(List<Finding> findings) {

    /** One check's outcome, and where along q it applies. */
    public record Finding(Grade status, Region where, String evidence, String advice) {
        /** A check that failed, at no particular q. */
        public static Optional<Finding> of(Grade status, String evidence, String advice) {
            return Optional.of(new Finding(status, Region.ALL, evidence, advice));
        }
    }

    public Findings {
        findings =
                findings.stream().sorted(Comparator.comparing(Finding::status)).toList();
    }

    /** The checks that failed, or else a good verdict with its evidence. */
    public static Findings of(List<Optional<Finding>> checks, Supplier<String> evidence) {
        List<Finding> faults = checks.stream().flatMap(Optional::stream).toList();
        return new Findings(
                faults.isEmpty() ? List.of(new Finding(Grade.GOOD, Region.ALL, evidence.get(), "")) : faults);
    }

    /** The same, as said of another coordinate than q. */
    public Findings prefixed(String words) {
        return new Findings(findings.stream()
                .map(found -> new Finding(found.status, Region.ALL, words + found.evidence, found.advice))
                .toList());
    }

    public Grade status() {
        return findings.get(0).status();
    }

    public List<String> reasons() {
        return findings.stream().map(Finding::evidence).toList();
    }

    public List<String> advice() {
        return findings.stream()
                .map(Finding::advice)
                .filter(advice -> !advice.isEmpty())
                .distinct()
                .toList();
    }
}
