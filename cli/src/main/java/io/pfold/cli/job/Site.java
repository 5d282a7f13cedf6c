package io.pfold.cli.job;

import io.pfold.cli.output.JsonObject;
import io.pfold.core.input.InputSettings;
import io.pfold.core.shard.Budget;
import java.nio.file.Path;
import java.util.List;

/** Where a job's frames live: in this process, or on a cluster. */
public interface Site {
    Site LOCAL = Dataset::readHere;

    /** What the user asked of every process that holds frames. */
    record Request(String backend, List<Path> pluginJars, Budget budget) {}

    Dataset read(Environment environment, InputSettings settings);

    /** Corrects and adds to what a summary says about the threads and the backend. */
    default void describe(JsonObject summary) {}
}
