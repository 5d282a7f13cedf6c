package io.pfold.rounds;

import io.pfold.CommittorEstimator;
import io.pfold.CommittorResult;
import io.pfold.Pick;
import io.pfold.TrajectoryFiles;
import io.pfold.advice.Remedy;
import io.pfold.report.FrameFormat;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * Simulates, fits and picks new starts, round after round, until the rate is known. It is immutable. Everything
 * goes into one folder, and what is there already is not done again.
 */
public final class Rounds {
    private final RoundSettings settings;

    /**
     * Starts with 10 rounds of runs of 11 frames.
     *
     * @param simulator a plugin's name: a model system, or {@code command}
     * @param input the CVs, states and resources, with any trajectories that exist beforehand as its sources; a model
     *     system brings states of its own
     */
    public Rounds(String simulator, TrajectoryFiles input) {
        this(new RoundSettings(simulator, input));
    }

    private Rounds(RoundSettings settings) {
        this.settings = settings;
    }

    /**
     * Sets a parameter of the simulator.
     *
     * @param key which
     * @param value its value
     * @return a copy that differs in this alone
     */
    public Rounds withParameter(String key, String value) {
        return with(copy -> {
            copy.parameters = new LinkedHashMap<>(copy.parameters);
            copy.parameters.put(key, value);
        });
    }

    /**
     * Gives the simulator {@code command} its program.
     *
     * @param words the program and its arguments, in which placeholders such as <code>{start}</code> are filled in
     * @return a copy that differs in this alone
     */
    public Rounds withCommand(List<String> words) {
        return withParameter("command", String.join("\0", words));
    }

    /**
     * Says where the first round's runs start.
     *
     * @param files structures or rows, in each state at least one
     * @return a copy that differs in this alone
     */
    public Rounds withStarts(List<String> files) {
        return with(copy -> copy.starts = List.copyOf(files));
    }

    /**
     * Says how to fit.
     *
     * @param estimator one that makes the analysis too; its seed is replaced by that of the rounds
     * @return a copy that differs in this alone
     */
    public Rounds withEstimator(CommittorEstimator estimator) {
        return with(copy -> copy.estimator = estimator);
    }

    /**
     * Sets the size of a round.
     *
     * @param runs by default 100 of a command, and else 10,000
     * @return a copy that differs in this alone
     */
    public Rounds withRuns(int runs) {
        return with(copy -> copy.runs = RoundSettings.within("withRuns()", runs, 2, 1_000_000));
    }

    /**
     * Sets the length of a run.
     *
     * @param frames the start included
     * @return a copy that differs in this alone
     */
    public Rounds withFrames(int frames) {
        return with(copy -> copy.frames = RoundSettings.within("withFrames()", frames, 2, RoundSettings.MOST_FRAMES));
    }

    /**
     * Says where the seeds go.
     *
     * @param pick {@link Pick#MIXED} by default
     * @return a copy that differs in this alone
     */
    public Rounds withPick(Pick pick) {
        return with(copy -> copy.pick = pick);
    }

    /**
     * Says how a command is given its start.
     *
     * @param format by default one that suits the first starts
     * @return a copy that differs in this alone
     */
    public Rounds withStructures(FrameFormat format) {
        return with(copy -> copy.structures = format);
    }

    /**
     * Seeds every run, fit and pick.
     *
     * @param seed any number; 1 by default
     * @return a copy that differs in this alone
     */
    public Rounds withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /**
     * Sets how many runs go at a time.
     *
     * @param jobs by default as many as there are threads
     * @return a copy that differs in this alone
     */
    public Rounds withJobs(int jobs) {
        return with(copy -> copy.jobs = RoundSettings.within("withJobs()", jobs, 1, 4096));
    }

    /**
     * Limits the rounds.
     *
     * @param rounds the most, up to 999
     * @return a copy that differs in this alone
     */
    public Rounds withLimit(int rounds) {
        return with(copy -> copy.limit = RoundSettings.within("withLimit()", rounds, 1, 999));
    }

    /**
     * Sets the goal.
     *
     * @param factor the rounds end once the verdict is good and the ends of the flux's interval are within it; 1.5 by
     *     default
     * @return a copy that differs in this alone
     */
    public Rounds withInterval(double factor) {
        if (!(factor >= 1)) {
            throw new InputException("withInterval() is " + factor + ". Give a factor of 1 or more, such as 1.5.");
        }
        return with(copy -> copy.interval = factor);
    }

    /**
     * Lets a program put advice into its own terms.
     *
     * @param words as for {@code RunFolder.withWording}
     * @return a copy that differs in this alone
     */
    public Rounds withWording(UnaryOperator<String> words) {
        return with(copy -> copy.wording = words);
    }

    /**
     * Sets how advice names a setting.
     *
     * @param terms as for {@code RunFolder.withTerms}
     * @return a copy that differs in this alone
     */
    public Rounds withTerms(Function<Remedy.Use, String> terms) {
        return with(copy -> copy.terms = terms);
    }

    /**
     * Follows the rounds.
     *
     * @param afterFit hears each fit, while its trajectories are open
     * @param afterRound hears each round, whether it was made now or earlier
     * @return a copy that differs in this alone
     */
    public Rounds withListeners(Consumer<CommittorResult> afterFit, Consumer<Round> afterRound) {
        return with(copy -> {
            copy.afterFit = afterFit;
            copy.afterRound = afterRound;
        });
    }

    /**
     * Makes the rounds.
     *
     * @param folder a new or empty one
     * @return every round
     * @throws InputException if a setting or the folder cannot be used, or if every run of a round fails
     */
    public List<Round> run(Path folder) {
        return new RoundLoop(settings).run(folder, false);
    }

    /**
     * Goes on from what a folder holds.
     *
     * @param folder one that rounds with the same simulator, starts, states, sizes and seed began
     * @return every round, the earlier ones too
     */
    public List<Round> resume(Path folder) {
        return new RoundLoop(settings).run(folder, true);
    }

    private Rounds with(Consumer<RoundSettings> change) {
        RoundSettings copy = settings.copy();
        change.accept(copy);
        return new Rounds(copy);
    }
}
