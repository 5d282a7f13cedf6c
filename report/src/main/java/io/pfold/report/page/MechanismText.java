package io.pfold.report.page;

import io.pfold.report.file.JsonFile;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** The mechanism of a transition, in the sentences that the terminal and the report share. */
public final class MechanismText {
    private MechanismText() {}

    /** None if the summary has no mechanism. */
    public static List<String> of(JsonFile summary) {
        List<String> lines = new ArrayList<>();
        if (!summary.has("explanation")) {
            return lines;
        }
        List<JsonFile> channels = summary.objects("channels");
        if (channels.size() == 1) {
            lines.add("The flux crosses the barrier by one channel.");
        }
        for (int k = 0; k < channels.size() && channels.size() > 1; k++) {
            lines.add("Channel " + (k + 1) + " carries "
                    + Figures.percent(channels.get(k).estimate("share")) + " of the flux: "
                    + channels.get(k).objects("cvs").stream()
                            .map(cv -> cv.text("label") + " is about " + Figures.of(cv.number("mean"), 2) + ", against "
                                    + Figures.of(cv.number("elsewhere"), 2))
                            .collect(Collectors.joining("; "))
                    + ".");
        }
        List<JsonFile> basins = summary.objects("intermediates");
        for (int k = 0; k < basins.size(); k++) {
            lines.add(String.format(
                    Locale.ROOT,
                    "An intermediate lies at q = %.2f to %.2f, %.1f kT deep. It is state %d in intermediates.npy.",
                    basins.get(k).number("from"),
                    basins.get(k).number("to"),
                    basins.get(k).estimate("depth").value(),
                    k + 3));
        }
        JsonFile explanation = summary.object("explanation");
        List<String> cvs =
                explanation.objects("cvs").stream().map(cv -> cv.text("label")).toList();
        lines.add(
                cvs.isEmpty()
                        ? "No few CVs reproduce q."
                        : String.format(
                                Locale.ROOT,
                                "%s of the variance of q (RMS error %.2f) is explained by: %s.",
                                Figures.percent(1 - explanation.number("lost")),
                                explanation.number("rms_error"),
                                String.join("; ", cvs)));
        return lines;
    }
}
