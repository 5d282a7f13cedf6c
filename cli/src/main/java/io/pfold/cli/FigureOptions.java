package io.pfold.cli;

import io.pfold.CommittorEstimator;
import io.pfold.TimeSeries;
import io.pfold.TrajectoryFiles;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that ask for further figures of a committor. */
final class FigureOptions {
    @Option(
            names = "--observe",
            paramLabel = "NAME=EXPR",
            description = "Give the equilibrium means of an expression, and the free energy along it. May be repeated.")
    List<String> expressions = new ArrayList<>();

    @Option(
            names = "--observe-file",
            paramLabel = "NAME=FILE",
            description = "The same for a file with one number for each frame.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--bound",
            paramLabel = "A|B",
            description = "The bound state of a pair of molecules. Gives k_on, k_off and K_d.")
    @Nullable
    String bound;

    @Option(
            names = "--volume",
            paramLabel = "NM3",
            description = "That in which the unbound pair moves. Default: the box's.")
    @Nullable
    Double volume;

    TrajectoryFiles applyTo(TrajectoryFiles plain) {
        TrajectoryFiles all = plain;
        for (Map.Entry<String, String> each : named(expressions).entrySet()) {
            all = all.withObservable(each.getKey(), each.getValue());
        }
        return all;
    }

    CommittorEstimator applyTo(CommittorEstimator plain) {
        if (bound == null && volume != null) {
            throw new InputException("--volume is for binding. Add --bound A or --bound B.");
        }
        named(Stream.concat(expressions.stream(), files.stream()).toList());
        CommittorEstimator all = bound == null ? plain : plain.withBound(bound, volume == null ? Double.NaN : volume);
        for (Map.Entry<String, String> each : named(files).entrySet()) {
            all = all.withObservable(each.getKey(), TimeSeries.file(each.getValue()));
        }
        return all;
    }

    Stream<Path> files() {
        return named(files).values().stream().map(Path::of);
    }

    private static Map<String, String> named(List<String> given) {
        Map<String, String> named = new LinkedHashMap<>();
        for (String text : given) {
            String[] parts = text.split("=", 2);
            if (parts.length < 2 || named.put(parts[0].strip(), parts[1]) != null) {
                throw new InputException("An observable is '" + text
                        + "'. Give each a name of its own, as in --observe 'd=distance(1,2)'.");
            }
        }
        return named;
    }
}
