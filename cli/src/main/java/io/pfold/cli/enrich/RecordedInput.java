package io.pfold.cli.enrich;

import io.pfold.cli.output.JsonFile;
import io.pfold.core.input.InputPlan;
import io.pfold.core.input.InputSettings;
import io.pfold.core.input.TimeStep;
import io.pfold.core.shard.Runner;
import io.pfold.spi.InputException;
import io.pfold.spi.Structure;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The input of an earlier run, as its summary records it.
 *
 * @param movedTo where the files are now, if the user says so
 */
record RecordedInput(JsonFile inputs, @Nullable Path movedTo) {
    /** The files as the run named them. */
    List<String> names() {
        return inputs.list("files", String.class);
    }

    InputPlan plan(int lag, Map<String, Structure> references, Runner runner) {
        String topology = inputs.textOrNull("topology");
        String dt = inputs.textOrNull("dt");
        String labels = inputs.textOrNull("labels");
        InputSettings settings = new InputSettings(
                new InputSettings.Files(
                        names().stream().map(this::find).toList(),
                        topology == null ? null : find(topology),
                        inputs.textOrNull("format"),
                        inputs.object("read").texts()),
                inputs.list("cv", String.class),
                inputs.list("periodic", String.class),
                new InputSettings.Timing(
                        dt == null ? null : TimeStep.parse(dt),
                        (int) inputs.integer("stride"),
                        lag,
                        inputs.textOrNull("trajectory_column"),
                        inputs.flag("continued"),
                        inputs.flag("ignore_times") ? InputSettings.Times.IGNORED : InputSettings.Times.EVEN,
                        inputs.textOrNull("time_column")),
                new InputSettings.States(
                        inputs.textOrNull("state_a"),
                        inputs.textOrNull("state_b"),
                        labels == null ? null : findLabels(labels)),
                references);
        InputPlan plan = InputPlan.of(settings, runner);
        // Expressions name their reference structures from there too.
        return new InputPlan(settings, base().toString(), plan.files(), plan.topology(), plan.groups(), plan.notices());
    }

    private Path base() {
        return movedTo != null ? movedTo.toAbsolutePath() : Path.of(inputs.text("directory"));
    }

    private String findLabels(String source) {
        if (source.startsWith("@")) {
            return "@" + find(source.substring(1));
        }
        return source.matches(".*[*?\\[{].*") ? source : find(source);
    }

    private String find(String name) {
        Path recorded = Path.of(name);
        // A moved file may have kept any number of its folders: the more, the surer.
        for (int from = 0; movedTo != null && from < recorded.getNameCount(); from++) {
            Path candidate = base().resolve(recorded.subpath(from, recorded.getNameCount()));
            if (Files.isRegularFile(candidate)) {
                return candidate.toString();
            }
        }
        Path file = base().resolve(recorded);
        if (!Files.isRegularFile(file)) {
            throw new InputException("The run was made from " + name + ", but there is no " + file
                    + ". If the input has moved, name the folder that holds it now with --inputs.");
        }
        return file.toString();
    }
}
