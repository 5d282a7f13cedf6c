package io.pfold.core.model;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.input.expression.CvCompiler;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.InputException;
import io.pfold.spi.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntUnaryOperator;

/**
 * A fit as a function: the steps that make its outputs, and what they need of an input.
 *
 * @param cvs the CVs that the steps read, in the order of their numbers there
 */
public record SavedModel(ModelInput input, List<NamedCv> cvs, List<Output> outputs, List<Step> steps) {
    /** The model's name in a run folder. */
    public static final String FILE = "model.pfold";

    /** An expression that makes a CV, and its name for people. */
    public record NamedCv(String definition, String label) {}

    /**
     * A result with one value a frame for each of some series.
     *
     * @param name lower-case letters, digits and underscores, since files and PLUMED values are named after it
     */
    public record Output(String name, List<String> series) {
        public static final Output COMMITTOR = new Output("committor", List.of(Series.R));
        public static final Output MFPT = new Output("mfpt", List.of(Series.R));
    }

    /**
     * Keeps those of a fit's steps, and of its CVs, on which the outputs depend.
     *
     * @param cvs all the CVs of the fit
     */
    public static SavedModel of(List<Step> fitted, List<Output> outputs, ModelInput input, List<NamedCv> cvs) {
        Pruning pruning = Pruning.of(fitted, seriesOf(outputs));
        // An input cannot be read for no CV at all.
        int[] used = pruning.cvs().length > 0 ? pruning.cvs() : new int[] {0};
        List<NamedCv> named = new ArrayList<>();
        for (int index : used) {
            named.add(cvs.get(index));
        }
        List<Step> steps = StepKinds.renumber(pruning.steps(), index -> Arrays.binarySearch(used, index));
        return new SavedModel(input, List.copyOf(named), outputs, steps);
    }

    /**
     * The outputs of a fit on a program's own frames. It keeps every column, so that it takes the frames that the fit
     * took.
     */
    public static SavedModel ofColumns(
            List<Step> fitted, List<Output> outputs, List<String> names, TimeStep dt, int lag) {
        return new SavedModel(
                new ModelInput(0, names, "", "", true, dt, 1, lag, Map.of(), Map.of()),
                names.stream()
                        .map(name -> new NamedCv(CvCompiler.quote(name), name))
                        .toList(),
                outputs,
                Pruning.of(fitted, seriesOf(outputs)).steps());
    }

    /** The model file that the user means by a run folder, or by the file itself. */
    public static Path locate(Path run) {
        return Files.isDirectory(run) ? run.resolve(FILE) : run;
    }

    /** Reads a model, and makes sure that the plugins of its steps are there. */
    public static SavedModel read(Path run, Plugins plugins) {
        Path file = locate(run);
        return read(Container.MODEL.open(file), file.toString(), plugins);
    }

    public static SavedModel read(InputStream stream, String name, Plugins plugins) throws IOException {
        return read(Container.MODEL.open(stream, name), name, plugins);
    }

    private static SavedModel read(Decoder in, String name, Plugins plugins) {
        ModelInput input = ModelInput.read(in);
        List<NamedCv> cvs = in.list(from -> new NamedCv(from.text(), from.text()));
        List<Output> outputs = in.list(from -> new Output(from.text(), from.texts()));
        in.require(!cvs.isEmpty() && !outputs.isEmpty(), "there is no CV or no output");
        for (Output output : outputs) {
            in.require(
                    output.name().matches("[a-z][a-z0-9_]{0,63}")
                            && !output.series().isEmpty(),
                    "an output has a wrong name or no series");
        }
        List<Step> steps = new StepReader(in, cvs.size()).steps(seriesOf(outputs));
        in.end();
        Requirements.checkSteps(steps, plugins, name);
        return new SavedModel(input, cvs, outputs, steps);
    }

    /** The content of a model file. */
    public byte[] toBytes() {
        Encoder out = Container.MODEL.begin();
        input.write(out);
        out.count(cvs.size());
        for (NamedCv cv : cvs) {
            out.text(cv.definition()).text(cv.label());
        }
        out.count(outputs.size());
        for (Output output : outputs) {
            out.text(output.name()).texts(output.series());
        }
        new StepWriter(out, IntUnaryOperator.identity()).steps(steps);
        return Container.seal(out);
    }

    public List<String> definitions() {
        return cvs.stream().map(NamedCv::definition).toList();
    }

    /**
     * The steps, renumbered for a fit on other CVs, among which the model's must be.
     *
     * @param file where the model came from, for messages
     */
    public List<Step> stepsOn(List<NamedCv> others, String file) {
        Map<String, Integer> numbers = new HashMap<>();
        Set<String> missing = new LinkedHashSet<>(definitions());
        for (int index = 0; index < others.size() && !missing.isEmpty(); index++) {
            String definition = others.get(index).definition();
            if (missing.remove(definition)) {
                numbers.put(definition, index);
            }
        }
        if (!missing.isEmpty()) {
            throw new InputException(
                    file + " uses CVs that this fit does not have: " + Spelling.list(List.copyOf(missing))
                            + ". Give the withCvs() flags of that run; more may be added.");
        }
        return StepKinds.renumber(
                steps,
                index -> Objects.requireNonNull(numbers.get(cvs.get(index).definition())));
    }

    static List<String> seriesOf(List<Output> outputs) {
        List<String> series = new ArrayList<>();
        for (Output output : outputs) {
            series.addAll(output.series());
        }
        return series;
    }
}
