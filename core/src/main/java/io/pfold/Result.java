package io.pfold;

import io.pfold.core.flow.Outcome;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What a fit, or a model, finds on some trajectories. It is immutable. Two results are equal if they found the same
 * bits from the same input and settings, however long that took and on however many threads.
 */
public abstract sealed class Result permits CommittorResult, MfptResult, ModesResult, NetworkResult, AppliedResult {
    private static final List<String> CIRCUMSTANCES = List.of("seconds", "threads", "spark");
    private final Map<String, @Nullable Object> summary;

    final Outcome outcome;
    private final Model model;

    Result(Outcome outcome) {
        this.outcome = outcome;
        summary = outcome.summary().asMap();
        model = new Model(outcome.model(), "The model", outcome.environment());
    }

    /** {@return what was fitted, as a function of the CVs; those of arrays are named {@code c1}, {@code c2}…} */
    public Model model() {
        return model;
    }

    /** {@return the trajectories; of a fit on arrays, only their description} */
    public Trajectories data() {
        return new Trajectories(outcome.data());
    }

    /**
     * {@return the content of {@code summary.json}, as maps, lists, numbers and text; a figure that is not known is
     * NaN}
     */
    public Map<String, @Nullable Object> summary() {
        return summary;
    }

    /**
     * {@return what each frame got, by the names of a run folder's arrays, such as {@code committor} and {@code
     * weights}}
     */
    public Map<String, FrameValues> series() {
        Map<String, FrameValues> series = new LinkedHashMap<>();
        outcome.outputs().forEach((name, output) -> series.put(name, new FrameValues(output)));
        return series;
    }

    /**
     * {@return the profiles, under the names of the columns of {@code profiles.csv}}
     *
     * @throws IllegalStateException if no analysis was made
     */
    public Map<String, double[]> profiles() {
        requireAnalysis();
        return copies(outcome.profiles());
    }

    /**
     * {@return what else the report draws, by names such as {@code convergence.dr2}; these may change with the report}
     */
    public Map<String, double[]> diagnostics() {
        return copies(outcome.diagnostics());
    }

    /**
     * {@return the numbers of representative frames, drawn by weight, by what they stand for, such as {@code
     * transition-state-1} or {@code state-a}; {@link Trajectories#readFrames} reads them}
     */
    public Map<String, long[]> structures() {
        Map<String, long[]> structures = new LinkedHashMap<>();
        outcome.diagnostics().forEach((name, frames) -> {
            if (name.startsWith(Outcome.STRUCTURES)) {
                structures.put(
                        name.substring(Outcome.STRUCTURES.length()),
                        Arrays.stream(frames).mapToLong(Math::round).toArray());
            }
        });
        return structures;
    }

    /** {@return whether there is a verdict, which there is not after a fit alone, an early stop or a model's use} */
    public boolean analysed() {
        return outcome.summary().verdict().isPresent();
    }

    /**
     * {@return whether to believe the rates or times}
     *
     * @throws IllegalStateException if no analysis was made
     */
    public Verdict verdict() {
        requireAnalysis();
        return new Assessment(outcome.summary().verdict().orElseThrow().findings());
    }

    /** {@return whether {@link Resources#withStop} ended the work early} */
    public boolean interrupted() {
        return outcome.summary().fit().map(Summary.Fit::interrupted).orElse(false);
    }

    /** {@return {@code scalar}, or {@code vector-} and the width in bits} */
    public String backend() {
        return outcome.summary().header().machine().backend();
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Result that
                && findings().equals(that.findings())
                && model.equals(that.model)
                && series().equals(that.series());
    }

    @Override
    public final int hashCode() {
        return findings().hashCode();
    }

    @Override
    public final String toString() {
        return getClass().getSimpleName() + "[" + outcome.data()
                + (analysed() ? "; " + verdict().status().key() + "; " + figures() : "") + "]";
    }

    /** The main figures of an analysis, in words. */
    abstract String figures();

    final <T extends Results> T results(Class<T> kind) {
        requireAnalysis();
        return outcome.summary().results(kind).orElseThrow();
    }

    final float[] array(String name) {
        return Objects.requireNonNull(outcome.outputs().get(name), name).toArray();
    }

    final double[] diagnostic(String name) {
        return Objects.requireNonNull(outcome.diagnostics().get(name), name);
    }

    final String inWords(Estimate time) {
        return String.format(
                        Locale.ROOT,
                        "%.3g (%.3g to %.3g) %s",
                        time.value(),
                        time.low(),
                        time.high(),
                        outcome.summary().header().timeUnit())
                .strip();
    }

    final void requireAnalysis() {
        if (!analysed()) {
            throw new IllegalStateException(
                    interrupted()
                            ? "The work was stopped before its analysis. Resume it."
                            : "Only the fit was made. Leave out withFitOnly(true) for the analysis.");
        }
    }

    static Estimate estimate(Interval interval) {
        return new Estimate(interval.value(), interval.low(), interval.high());
    }

    private Map<String, @Nullable Object> findings() {
        Map<String, @Nullable Object> findings = new HashMap<>(summary());
        CIRCUMSTANCES.forEach(findings::remove);
        return findings;
    }

    private static Map<String, double[]> copies(Map<String, double[]> columns) {
        Map<String, double[]> copies = new LinkedHashMap<>();
        columns.forEach((name, values) -> copies.put(name, values.clone()));
        return copies;
    }
}
