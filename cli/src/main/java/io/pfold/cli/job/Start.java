package io.pfold.cli.job;

import io.pfold.core.model.SavedModel;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Where a fit begins.
 *
 * @param model an earlier model to improve on, which came from {@code modelFile}
 * @param resume whether to go on from the run folder's checkpoint
 * @param overwrite whether results that cannot be resumed may be replaced
 */
public record Start(@Nullable SavedModel model, @Nullable Path modelFile, boolean resume, boolean overwrite) {
    public static final Start AFRESH = new Start(null, null, false, false);
}
