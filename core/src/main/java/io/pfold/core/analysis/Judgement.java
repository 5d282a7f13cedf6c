package io.pfold.core.analysis;

import io.pfold.Verdict;
import java.util.Comparator;
import java.util.List;

/**
 * A verdict from the checks that failed.
 *
 * @param findings gravest first; the one finding of a good verdict has no advice
 */
public record Judgement(List<Finding> findings) implements Verdict {
    /** A fault explains, and so outranks, those after it. */
    private static final List<Status> GRAVITY = List.of(
            Status.DISCONNECTED,
            Status.OVERFITTED,
            Status.NON_MARKOVIAN,
            Status.SUBOPTIMAL,
            Status.UNDERSAMPLED,
            Status.GOOD);

    /** One check's outcome, and where along q it applies. */
    public record Finding(Status status, Region where, String evidence, String advice) {}

    public Judgement {
        findings = findings.stream()
                .sorted(Comparator.comparingInt(finding -> GRAVITY.indexOf(finding.status())))
                .toList();
    }

    @Override
    public Status status() {
        return findings.get(0).status();
    }

    @Override
    public List<String> reasons() {
        return findings.stream().map(Finding::evidence).toList();
    }

    @Override
    public List<String> advice() {
        return findings.stream()
                .map(Finding::advice)
                .filter(advice -> !advice.isEmpty())
                .distinct()
                .toList();
    }
}
