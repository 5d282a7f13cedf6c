package io.pfold;

import io.pfold.advice.Check;
import io.pfold.advice.Remedy;
import io.pfold.core.outcome.Findings;
import io.pfold.core.outcome.Phrasing;
import java.util.List;

record Assessment(Findings findings) implements Verdict {
    @Override
    public Status status() {
        return Status.valueOf(findings.status().name());
    }

    @Override
    public List<String> reasons() {
        return Phrasing.JAVA.reasons(findings);
    }

    @Override
    public List<String> advice() {
        return Phrasing.JAVA.advice(findings);
    }

    @Override
    public List<Check> failedChecks() {
        return findings.failed();
    }

    @Override
    public List<Remedy> remedies() {
        return findings.faults().stream()
                .flatMap(fault -> fault.remedies().stream())
                .distinct()
                .toList();
    }

    @Override
    public String toString() {
        return status().key() + ": " + String.join(" ", reasons());
    }
}
