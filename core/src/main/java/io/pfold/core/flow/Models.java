package io.pfold.core.flow;

import io.pfold.core.engine.shard.Step;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.FileFrames;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.model.ModelInput;
import io.pfold.core.model.SavedModel;
import java.util.List;

/** Makes the model of some steps that were fitted on some data. */
final class Models {
    private Models() {}

    static SavedModel of(Dataset data, List<Step> steps, SavedModel.Output output, int lag) {
        return of(data, data.states(), steps, List.of(output), lag);
    }

    static SavedModel of(
            Dataset data, InputSettings.States states, List<Step> steps, List<SavedModel.Output> outputs, int lag) {
        FileFrames files = data.files();
        return files == null
                ? SavedModel.ofColumns(
                        steps,
                        outputs,
                        data.cvs().stream().map(SavedModel.NamedCv::label).toList(),
                        data.timeStep(),
                        lag)
                : SavedModel.of(steps, outputs, ModelInput.of(files.input(), states, data.timeStep(), lag), data.cvs());
    }
}
