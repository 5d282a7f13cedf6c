package io.pfold.core.outcome;

import io.pfold.advice.Check;
import io.pfold.advice.Remedy;
import java.util.List;
import java.util.Optional;

/** A check that failed, with its evidence and where along q it applies. */
public record Finding(Check check, Grade status, Region where, String evidence, List<Remedy> remedies) {
    /** At no particular q. */
    public static Optional<Finding> of(Check check, Grade status, String evidence, Remedy... remedies) {
        return Optional.of(new Finding(check, status, Region.ALL, evidence, List.of(remedies)));
    }

    public Finding at(Region region) {
        return new Finding(check, status, region, evidence, remedies);
    }
}
