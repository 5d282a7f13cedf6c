package io.pfold.cli;

import io.pfold.Resources;
import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags that say where the frames are and how they fall into trajectories. */
final class FileOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "Trajectories: files, folders, patterns in quotes, or @list with a path on each line.")
    List<String> sources = new ArrayList<>();

    @Option(names = "--top", paramLabel = "FILE", description = "The topology: PDB, GRO, PSF or prmtop.")
    @Nullable
    String topology;

    @Option(names = "--format", paramLabel = "NAME", description = "The reader to use; 'pfold plugins' lists them.")
    @Nullable
    String format;

    @Option(names = "--read", paramLabel = "KEY=VALUE", description = "An option for the reader. May be repeated.")
    Map<String, String> options = new LinkedHashMap<>();

    @Option(
            names = "--trajectory-column",
            paramLabel = "NAME",
            description = "A column whose changes split a table into trajectories.")
    @Nullable
    String trajectoryColumn;

    @Option(
            names = "--time-column",
            paramLabel = "NAME",
            description = "The column of a table or array that holds the time, as in c2. Default: one named time.")
    @Nullable
    String timeColumn;

    @Option(
            names = "--table",
            paramLabel = "FILE",
            description =
                    "A table of your own CVs, with a row for each frame of the coordinates. Give one for each file.")
    List<String> tables = new ArrayList<>();

    @Option(names = "--continued", description = "Each file goes on from the one before.")
    boolean continued;

    @Option(names = "--ignore-times", description = "Take rows as evenly spaced, whatever their times or steps say.")
    boolean ignoreTimes;

    /** The input with default CVs, every frame and no states. */
    TrajectoryFiles files(Resources resources) {
        TrajectoryFiles files = Trajectories.files()
                .withSources(sources)
                .withResources(resources)
                .withContinued(continued)
                .withIgnoredTimes(ignoreTimes);
        for (Map.Entry<String, String> option : options.entrySet()) {
            files = files.withReadOption(option.getKey(), option.getValue());
        }
        files = tables.isEmpty() ? files : files.withTables(tables.toArray(String[]::new));
        files = topology == null ? files : files.withTopology(topology);
        files = format == null ? files : files.withFormat(format);
        files = trajectoryColumn == null ? files : files.withTrajectoryColumn(trajectoryColumn);
        return timeColumn == null ? files : files.withTimeColumn(timeColumn);
    }
}
