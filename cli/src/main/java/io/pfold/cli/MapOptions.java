package io.pfold.cli;

import io.pfold.TrajectoryFiles;
import io.pfold.spi.InputException;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flag that chooses the axes of the report's map. */
final class MapOptions {
    @Option(
            names = "--map",
            arity = "2",
            paramLabel = "EXPR",
            description =
                    "Two coordinates over which the report draws the free energy. Default: the CVs that tell most.")
    List<String> axes = new ArrayList<>();

    TrajectoryFiles applyTo(TrajectoryFiles files) {
        if (axes.size() > 2) {
            throw new InputException("--map is given more than once. The report has one map, so give it once.");
        }
        return axes.isEmpty() ? files : files.withMap(axes.get(0), axes.get(1));
    }
}
