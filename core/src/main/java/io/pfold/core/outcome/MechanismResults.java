package io.pfold.core.outcome;

import java.util.List;
import java.util.Optional;

/** How a transition happens. */
public record MechanismResults(
        List<Channel> channels,
        List<Intermediate> intermediates,
        Optional<Explained> explanation,
        Optional<List<String>> map,
        Summary.Place trace)
        implements Inline {
    public record Channel(Interval share, List<Sign> cvs) {}

    public record Sign(String cv, String label, double mean, double elsewhere) {}

    public record Intermediate(double from, double to, Interval depth) {}

    public record Explained(List<Results.CvShare> cvs, double lost, double rmsError, List<ResidueShare> residues) {}

    public record ResidueShare(String residue, double share) {}
}
