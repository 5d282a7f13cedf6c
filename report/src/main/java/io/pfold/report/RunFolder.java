package io.pfold.report;

import io.pfold.Checkpointing;
import io.pfold.FrameValues;
import io.pfold.MfptResult;
import io.pfold.Model;
import io.pfold.ModesResult;
import io.pfold.NetworkResult;
import io.pfold.Result;
import io.pfold.Seeds;
import io.pfold.Trajectories;
import io.pfold.advice.Remedy;
import io.pfold.core.outcome.Phrasing;
import io.pfold.core.outcome.Summary;
import io.pfold.core.outcome.SummaryWriter;
import io.pfold.report.file.AtomicFile;
import io.pfold.report.file.JsonObject;
import io.pfold.report.file.NpyWriter;
import io.pfold.report.file.OutputFolder;
import io.pfold.report.file.ResultFolder;
import io.pfold.report.page.Answers;
import io.pfold.report.page.Page;
import io.pfold.spi.InputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The folder that takes a result: its arrays, model, profiles, summary and report. Claim it before the work, so
 * that a wrong one is refused at once. It is made when the first file is due, and its results change as a whole or not
 * at all. From its checkpoint until it is written or closed, no other process can use it.
 */
public final class RunFolder implements AutoCloseable {
    static final String SUMMARY = ResultFolder.SUMMARY;
    static final String MODEL = "model.pfold";
    static final int FORMAT_VERSION = ResultFolder.FORMAT_VERSION;

    private final OutputFolder folder;
    private final ResultFolder results;
    private final boolean resume;
    private final boolean overwrite;
    private final Phrasing phrasing;
    private final List<String> warnings = new ArrayList<>();
    private boolean lengths;

    private RunFolder(OutputFolder folder, boolean resume, boolean overwrite, Phrasing phrasing) {
        this(folder, new ResultFolder(folder.path(), resume || overwrite, overwrite), resume, overwrite, phrasing);
    }

    private RunFolder(OutputFolder folder, ResultFolder results, boolean resume, boolean overwrite, Phrasing phrasing) {
        this.folder = folder;
        this.results = results;
        this.resume = resume;
        this.overwrite = overwrite;
        this.phrasing = phrasing;
    }

    /**
     * Claims a new or empty folder.
     *
     * @param path the folder
     * @return the claim
     * @throws InputException if it holds files, or cannot be written
     */
    public static RunFolder create(Path path) {
        return new RunFolder(OutputFolder.claim(path, false), false, false, Phrasing.JAVA);
    }

    /**
     * Claims a folder whose earlier results may be replaced.
     *
     * @param path the folder
     * @return the claim
     */
    public static RunFolder overwrite(Path path) {
        return new RunFolder(OutputFolder.claim(path, true), false, true, Phrasing.JAVA);
    }

    /**
     * Claims a folder whose fit is to go on from its {@link #checkpoint}.
     *
     * @param path the folder
     * @param overwrite whether results that cannot be resumed may be replaced
     * @return the claim
     */
    public static RunFolder resume(Path path, boolean overwrite) {
        return new RunFolder(OutputFolder.claim(path, true), true, overwrite, Phrasing.JAVA);
    }

    /**
     * Lets a program put advice into its own terms. pfold names a setting by its setter, as in {@code withLag(8)}.
     *
     * @param words turns each reason, advice and warning into what is written
     * @return a copy that differs in this alone
     */
    public RunFolder withWording(UnaryOperator<String> words) {
        return copy(new Phrasing(phrasing.terms(), words), lengths);
    }

    /**
     * Sets how the advice in the summary and the report names a setting.
     *
     * @param terms the client's own name for each control; by default the call of the Java API
     * @return a copy that differs in this alone
     */
    public RunFolder withTerms(Function<Remedy.Use, String> terms) {
        return copy(new Phrasing(terms, phrasing.wording()), lengths);
    }

    /**
     * Adds {@code lengths.txt}, with the frames of each trajectory, by which a program can split the arrays.
     *
     * @param wanted whether to; not by default
     * @return a copy that differs in this alone
     */
    public RunFolder withLengths(boolean wanted) {
        return copy(phrasing, wanted);
    }

    private RunFolder copy(Phrasing words, boolean withLengths) {
        RunFolder copy = new RunFolder(folder, results, resume, overwrite, words);
        copy.lengths = withLengths;
        return copy;
    }

    /** {@return the folder} */
    public Path path() {
        return folder.path();
    }

    /**
     * Keeps files from being replaced. Those of a result's trajectories always are.
     *
     * @param inputs the files
     * @return this folder
     * @throws InputException if a result could take the place of one
     */
    public RunFolder protect(List<Path> inputs) {
        results.protect(inputs);
        return this;
    }

    /**
     * Readies the folder for the checkpoint of a fit.
     *
     * @return what to give an estimator's {@code withCheckpoint}
     * @throws InputException if the fit is to be resumed, and there are results but no checkpoint
     */
    public Checkpointing checkpoint() {
        Path file = results.checkpoint();
        if (resume && !overwrite && !Files.exists(file) && results.holdsResults()) {
            close();
            throw new InputException(path() + " holds results but no " + ResultFolder.CHECKPOINT
                    + " to resume from. Choose another folder, or use RunFolder.overwrite() to replace them.");
        }

        return new Checkpointing(file, resume, overwrite);
    }

    /**
     * Writes a result, and removes the earlier results that would pass for its own.
     *
     * @param result any result; its trajectories are still open
     * @throws UncheckedIOException if a file cannot be written
     */
    public void write(Result result) {
        try (results) {
            warnings.clear();
            gather(result);
            Summary summary = Summary.behind(result.summary());
            results.commit(new JsonObject()
                    .putAll(new SummaryWriter(phrasing).write(summary))
                    .put(
                            "warnings",
                            phrasing.of(Stream.concat(summary.warnings().stream(), warnings.stream())
                                    .toList())));
        }
    }

    /** {@return what the last write had to leave out, and why; the summary's warnings have it too} */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Lets other processes use the folder, after a fit that failed. Writing a result does so too. */
    @Override
    public void close() {
        results.close();
    }

    private void gather(Result result) {
        protect(result.data().inputFiles());
        if (result instanceof ModesResult modes) {
            writeBasins(modes, List.of("states", "basins"));
        }
        result.series().forEach((name, values) -> {
            if (!ResultFolder.SUGGESTIONS.contains(name + ".npy")) {
                // Modes are frames by modes even if there is one.
                NpyWriter.writeAll(results.gather(name + ".npy"), values, name.equals("modes") || values.width() > 1);
            }
        });
        if (result instanceof NetworkResult network) {
            network.models().forEach((state, model) -> save(model, "model-" + (state + 1) + ".pfold"));
        } else if (Summary.behind(result.summary()).fit().isPresent()) {
            save(result.model(), MODEL);
        }
        if (lengths) {
            long[] each = result.data().lengths();
            AtomicFile.writeText(results.gather("lengths.txt"), text -> {
                for (long length : each) {
                    text.append(Long.toString(length)).append('\n');
                }
            });
        }
        Optional<ContactMap> contacts = Optional.empty();
        try {
            contacts = StructureFiles.write(result, results);
        } catch (InputException gone) {
            warnings.add("No representative frames are written. " + gone.getMessage());
        }
        if (result instanceof NetworkResult) {
            NetworkReport.of(Answers.of(result, phrasing)).write(results.gather(Page.FILE));
        } else if (result.analysed()) {
            ProfileTable.write(result.profiles(), results.gather(ProfileTable.FILE));
            Answers answers = Answers.of(result, phrasing);
            Page page = result instanceof ModesResult
                    ? ModesReport.page(answers)
                    : result instanceof MfptResult
                            ? new MfptReport(answers).page()
                            : CommittorReport.of(answers, contacts);
            page.write(results.gather(Page.FILE));
            page.writePictures(results.gather(Page.PICTURES));
        }
    }

    /**
     * Writes only the two states that some modes suggest, for a committor in the same folder. They appear together with
     * its result.
     *
     * @param modes the modes
     * @return the file of the labels
     */
    public Path writeStates(ModesResult modes) {
        protect(modes.data().inputFiles());
        writeBasins(modes, List.of("states"));
        return path().resolve("states.npy");
    }

    /**
     * Writes only the basins that some modes suggest, for a network in the same folder. They appear with its result.
     *
     * @param modes the modes
     */
    public void writeBasins(ModesResult modes) {
        protect(modes.data().inputFiles());
        writeBasins(modes, List.of("basins"));
    }

    /**
     * Writes seeds, in place of any earlier ones: {@code seeds.csv}, and the frames themselves.
     *
     * @param seeds the seeds
     * @param format that of the frames, or null for one that suits the input
     */
    public void write(Seeds seeds, @Nullable FrameFormat format) {
        write(seeds, format, UnaryOperator.identity());
    }

    @Override
    public String toString() {
        return "RunFolder[" + path() + "]";
    }

    void write(Seeds seeds, @Nullable FrameFormat format, UnaryOperator<String> names) {
        new SeedFiles(seeds, folder).write(format, names);
    }

    private void save(Model model, String name) {
        Path file = results.gather(name);
        try {
            model.save(file);
        } catch (IOException e) {
            throw AtomicFile.failure(file, e);
        }
    }

    /** Writes the labels, and beside them one file with a representative frame of each basin. */
    private void writeBasins(ModesResult modes, List<String> kinds) {
        Trajectories data = modes.data();
        List<Path> inputs = data.inputFiles();
        ResultFolder.SUGGESTIONS.forEach(name -> OutputFolder.refuseToReplace(path().resolve(name), inputs));
        for (String kind : kinds) {
            FrameValues labels = modes.series().get(kind);
            if (labels != null) {
                NpyWriter.writeAll(results.gather(kind + ".npy"), labels, false);
            }
            if (labels != null && !inputs.isEmpty()) {
                long[] frames = Arrays.stream(modes.diagnostics().get(kind + ".representatives"))
                        .mapToLong(Math::round)
                        .toArray();
                double[][] read = new double[frames.length][];
                try {
                    data.readFrames(frames, (frame, k) -> read[k] = frame);
                } catch (InputException gone) {
                    warnings.add("No frames of the " + kind + " are written. " + gone.getMessage());
                    continue;
                }
                FrameFormat format = data.schema().atoms() > 0 ? FrameFormat.PDB : FrameFormat.NPY;
                format.write(
                        results.gather(format.fileName(kind.replaceAll("s$", "-frames"))),
                        data.schema(),
                        List.of(read));
            }
        }
    }
}
