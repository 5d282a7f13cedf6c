package io.pfold.cli;

import io.pfold.ModesEstimator;
import io.pfold.ModesResult;
import io.pfold.NetworkEstimator;
import io.pfold.TimeSeries;
import io.pfold.Trajectories;
import io.pfold.TrajectoryFiles;
import io.pfold.core.outcome.Results;
import io.pfold.core.outcome.Summary;
import io.pfold.report.RunFolder;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "network",
        description = "Find the rates, populations and pathways between any number of states.",
        footer = {
            "",
            "Example:",
            "  pfold simulate three-well --set dim=2 --set rotation=0 --out data",
            "  pfold network data/x.npy --dt 0.02 --out net \\",
            "      --state 'left=c1 < -1' --state 'right=c1 > 0.9 and c2 < -0.3' \\",
            "      --state 'top=c1 > 0 and c2 > 0.7'",
            "With the intermediates that a committor found:",
            "  pfold network data/x.npy --labels run/intermediates.npy --out net"
        })
final class NetworkCommand implements Runnable {
    @Option(names = "--state", paramLabel = "NAME=EXPR", description = "A state and its condition. Give 2 to 10.")
    List<String> conditions = new ArrayList<>();

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description =
                    "In place of conditions, one number for each frame: 0 for no state, else the state's, from 1.")
    @Nullable
    String labels;

    @Option(
            names = "--states",
            paramLabel = "auto",
            description = "In place of either, take the basins of the two slowest processes.")
    @Nullable
    String suggested;

    @Mixin
    OutputOptions output;

    @Mixin
    InputOptions input;

    @Option(names = "--iterations", paramLabel = "N", description = "Stop each state's fit after at most this many.")
    @Nullable
    Integer iterations;

    @Mixin
    WeightOptions weights;

    @Mixin
    DynamicsOptions dynamics;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Invocation call = common.open()) {
            if (Stream.of(labels, suggested).filter(Objects::nonNull).count() != (conditions.isEmpty() ? 1 : 0)
                    || (suggested != null && !suggested.equals("auto"))) {
                throw new InputException(
                        "Give the states in one way: --state NAME=EXPR for each, or --labels FILE, or --states auto.");
            }
            TrajectoryFiles plain = weights.applyTo(input.files(call.fitting()));
            TrajectoryFiles files = conditions.isEmpty() ? plain : plain.withNamedStates(named());
            NetworkEstimator unweighted = (input.cvs.lagGiven
                            ? new NetworkEstimator().withLag(input.cvs.lag)
                            : new NetworkEstimator())
                    .withIterations(StepOptions.limit(iterations, call))
                    .withSeed(common.seed)
                    .withEquilibrium(weights.equilibrium);
            NetworkEstimator estimator = weights.given(call.console())
                    .map(unweighted::withStartWeights)
                    .orElse(unweighted);
            try (RunFolder folder = output.claim()
                            .protect(weights.files())
                            .protect(Stream.ofNullable(labels).map(Path::of).toList());
                    Trajectories data = dynamics.read(files)) {
                folder.protect(data.inputFiles());
                NetworkEstimator own =
                        weights.bias(data).map(estimator::withBias).orElse(estimator);
                call.finish(
                        !conditions.isEmpty()
                                ? own.fit(data)
                                : own.fit(data, labels != null ? TimeSeries.file(labels) : basins(data, folder)),
                        folder);
            }
        }
    }

    private Map<String, String> named() {
        Map<String, String> named = new LinkedHashMap<>();
        for (String text : conditions) {
            Matcher parts =
                    Pattern.compile("(?s)([^=<>!]*[^=<>!\\s])\\s*=([^=].*)").matcher(text.strip());
            if (!parts.matches()) {
                throw new InputException(
                        "--state is '" + text + "'. Give a name and a condition, as in --state 'open=c1 > 1'.");
            }
            if (named.put(parts.group(1), parts.group(2)) != null) {
                throw new InputException("Two states are named '" + parts.group(1) + "'. Give each a name of its own.");
            }
        }
        return named;
    }

    private TimeSeries basins(Trajectories data, RunFolder folder) {
        ModesResult modes = new ModesEstimator()
                .withLag(input.cvs.lag)
                .withSeed(common.seed)
                .withEquilibrium(weights.equilibrium)
                .fit(data);
        if (Summary.behind(modes.summary())
                        .results(Results.Modes.class)
                        .orElseThrow()
                        .basins()
                        .size()
                < 2) {
            throw new InputException(
                    "The slowest processes show fewer than two basins. Look at the report of 'pfold modes', or give --state.");
        }
        folder.writeBasins(modes);
        return TimeSeries.of(
                Objects.requireNonNull(modes.series().get("basins")).toArray());
    }
}
