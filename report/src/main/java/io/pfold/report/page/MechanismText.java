package io.pfold.report.page;

import io.pfold.core.outcome.MechanismResults;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The mechanism of a transition, in the sentences that the terminal and the report share. */
public final class MechanismText {
    private MechanismText() {}

    /** None if the summary has no mechanism. */
    public static List<String> of(MechanismResults mechanism) {
        List<String> lines = new ArrayList<>();
        if (mechanism.explanation().isEmpty()) {
            return lines;
        }
        List<MechanismResults.Channel> channels = mechanism.channels();
        if (channels.size() == 1) {
            lines.add("The flux crosses the barrier by one channel.");
        }
        for (int k = 0; k < channels.size() && channels.size() > 1; k++) {
            lines.add("Channel " + (k + 1) + " carries "
                    + Figures.percent(channels.get(k).share()) + " of the flux: "
                    + channels.get(k).cvs().stream()
                            .map(cv -> cv.label() + " is about " + Figures.of(cv.mean(), 2) + ", against "
                                    + Figures.of(cv.elsewhere(), 2))
                            .collect(Collectors.joining("; "))
                    + ".");
        }
        List<MechanismResults.Intermediate> basins = mechanism.intermediates();
        for (int k = 0; k < basins.size(); k++) {
            lines.add(String.format(
                    Locale.ROOT,
                    "An intermediate lies at q = %.2f to %.2f, %.1f kT deep. It is state %d in intermediates.npy.",
                    basins.get(k).from(),
                    basins.get(k).to(),
                    basins.get(k).depth().value(),
                    k + 3));
        }
        MechanismResults.Explained explanation = mechanism.explanation().orElseThrow();
        List<String> cvs = explanation.cvs().stream().map(cv -> cv.label()).toList();
        lines.add(
                cvs.isEmpty()
                        ? "No few CVs reproduce q."
                        : String.format(
                                Locale.ROOT,
                                "%s of the variance of q (RMS error %.2f) is explained by: %s.",
                                Figures.percent(1 - explanation.lost()),
                                explanation.rmsError(),
                                String.join("; ", cvs)));
        return lines;
    }
}
