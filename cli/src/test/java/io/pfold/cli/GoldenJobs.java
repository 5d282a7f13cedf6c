package io.pfold.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One small job of each kind, on each sampling design. Every input is made here. */
record GoldenJobs(Path folder) {
    static final List<String> NAMES = List.of(
            "long-runs",
            "short-runs",
            "paper-weights",
            "paper-recipe",
            "equilibrium",
            "fit-only",
            "inertia",
            "learned-weights",
            "given-weights",
            "given-weights-few",
            "stopped-runs",
            "shots",
            "one-way",
            "apart",
            "ensemble",
            "biased",
            "channels",
            "intermediate",
            "molecule",
            "analyze",
            "apply",
            "mfpt",
            "mfpt-steep",
            "modes",
            "modes-steep",
            "network-long",
            "network-short");

    private static final int LAST_SITE = 10;
    private static final String STEEP = "barrier=11";

    /** Runs a job, and returns its run folder. */
    Path run(String name) throws IOException {
        Path out = folder.resolve(name);
        // The scalar backend has the same bits on every processor.
        Cli.run(Stream.concat(arguments(name).stream(), Stream.of("--backend=scalar", "--out", out))
                        .toArray())
                .succeeds();
        return out;
    }

    private List<Object> arguments(String name) throws IOException {
        Random random = new Random(1);
        return switch (name) {
            case "long-runs" -> job("committor", longWell(), "--between=0.2,0.8");
            case "short-runs" -> job("committor", well(3000));
            case "paper-weights" -> job("committor", well(3000), "--weights=paper");
            case "paper-recipe" -> job("committor", well(1000), "--recipe=paper", "--iterations=20", "--holdout=0.25");
            case "equilibrium" -> job("committor", longWell(), "--equilibrium", "--lag=2");
            case "fit-only" -> job("committor", well(1000), "--fit-only", "--history=2");
            case "inertia" ->
                job("committor", simulate("double-well", 2, 30_000, "barrier=2", "friction=5", "interval=0.1"));
            case "learned-weights" -> job("committor", well(6000, STEEP, "friction=8", "interval=0.06"));
            case "given-weights" -> job("committor", well(6000, STEEP), "--start-weights", boltzmann(6000, 11, STEEP));
            case "given-weights-few" ->
                job("committor", well(400, "barrier=3"), "--start-weights", boltzmann(400, 3, "barrier=3"));
            case "stopped-runs" ->
                job(
                        "committor",
                        walks(
                                name,
                                3000,
                                run -> run % 3 == 0
                                        ? walk(random, run % 2 * LAST_SITE, 4, site -> false)
                                        : shot(random)));
            case "shots" -> job("committor", walks(name, 1500, run -> shot(random)));
            case "one-way" -> job("committor", walks(name, 500, run -> walk(random, 0, 70, site -> site == LAST_SITE)));
            case "apart" ->
                job("committor", walks(name, 600, run -> walk(random, run % 2 * LAST_SITE, 4, site -> false)));
            case "ensemble" ->
                List.of("committor", "src/test/resources/hdf5/west.h5", "--state-a=c1 < -0.85", "--state-b=c1 > 0.85");
            case "biased" -> List.of("committor", colvar(random), "--state-a=x < 1", "--state-b=x > 9");
            case "channels" -> job("committor", simulate("two-channel", 6000, 11));
            case "intermediate" -> job("committor", simulate("radial", 6000, 11, "dim=3"));
            case "molecule" ->
                List.of("committor", molecule(), "--state-a", Molecule.STATE_A, "--state-b", Molecule.STATE_B);
            case "analyze" ->
                job("analyze", well(3000), "--rc", data("double-well", 3000, 11).resolve("exact.npy"));
            case "apply" ->
                List.of(
                        "apply",
                        "src/test/resources/format-1/run",
                        "src/test/resources/format-1/x.npy",
                        "--labels=src/test/resources/format-1/labels.npy");
            case "mfpt" -> job("mfpt", longWell());
            case "mfpt-steep" -> job("mfpt", well(6000, STEEP));
            case "modes" ->
                job("modes", simulate("three-well", 4000, 11, "dim=2").subList(0, 1));
            case "modes-steep" -> job("modes", well(6000, STEEP).subList(0, 1), "--count=1");
            case "network-long" ->
                List.of(
                        "network",
                        molecule(),
                        "--cv=distances",
                        "--state=a=distance(1,5) < 0.42",
                        "--state=m=0.48 < distance(1,5) < 0.5",
                        "--state=b=distance(1,5) >= 0.55");
            case "network-short" -> job("network", well(3000));
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static List<Object> job(String command, List<Object> input, Object... flags) {
        return Stream.of(Stream.<Object>of(command), input.stream(), Stream.of(flags))
                .flatMap(each -> each)
                .toList();
    }

    private List<Object> well(int runs, String... parameters) {
        return simulate("double-well", runs, 11, parameters);
    }

    private List<Object> longWell() {
        return simulate("double-well", 4, 10_000, "barrier=2");
    }

    private Path data(String system, int runs, int frames, String... parameters) {
        Path data = folder.resolve(system + "-" + runs + "-" + frames + String.join("", parameters));
        if (!Files.exists(data)) {
            Cli.run(Stream.concat(
                                    Stream.of(
                                            "simulate",
                                            system,
                                            "--trajectories",
                                            runs,
                                            "--frames",
                                            frames,
                                            "--out",
                                            data),
                                    Stream.of(parameters).map(parameter -> "--set=" + parameter))
                            .toArray())
                    .succeeds();
        }
        return data;
    }

    private List<Object> simulate(String system, int runs, int frames, String... parameters) {
        Path data = data(system, runs, frames, parameters);
        return List.of(data.resolve("x.npy"), "--labels", data.resolve("labels.npy"));
    }

    /** The starts are spread evenly, so each weighs its Boltzmann factor. */
    private Path boltzmann(int runs, double barrier, String parameter) throws IOException {
        Path data = data("double-well", runs, 11, parameter);
        float[] x = Cli.floats(data.resolve("x.npy"));
        return Files.write(
                data.resolve("weights.txt"),
                IntStream.range(0, runs)
                        .mapToObj(run -> "" + StrictMath.exp(-barrier * Math.pow(x[11 * run] * x[11 * run] - 1, 2)))
                        .toList());
    }

    private Path molecule() throws IOException {
        return Molecule.wander(4000, 1).write(folder.resolve("md.xyz"));
    }

    private Path colvar(Random random) throws IOException {
        int[] sites = walk(random, 5, 5000, site -> false);
        return Files.writeString(
                folder.resolve("COLVAR"),
                IntStream.range(0, sites.length)
                        .mapToObj(t -> t + " " + sites[t] + " " + (sites[t] > 6 ? 2 : 0) + "\n")
                        .collect(Collectors.joining("", "#! FIELDS time x opes.bias\n", "")));
    }

    private List<Object> walks(String name, int runs, IntFunction<int[]> walk) throws IOException {
        StringBuilder text = new StringBuilder("run,site\n");
        for (int run = 0; run < runs; run++) {
            for (int site : walk.apply(run)) {
                text.append(run).append(',').append(site).append('\n');
            }
        }
        return List.of(
                Files.writeString(folder.resolve(name + ".csv"), text),
                "--trajectory-column=run",
                "--state-a=site < 1",
                "--state-b=site > 9");
    }

    private static int[] shot(Random random) {
        return walk(random, 1 + random.nextInt(LAST_SITE - 1), 1000, site -> site % LAST_SITE == 0);
    }

    private static int[] walk(Random random, int start, int most, IntPredicate stopsAt) {
        int[] sites = new int[most];
        sites[0] = start;
        int count = 1;
        do {
            sites[count] = Math.max(0, Math.min(LAST_SITE, sites[count - 1] + (random.nextBoolean() ? 1 : -1)));
        } while (++count < most && !stopsAt.test(sites[count - 1]));
        return Arrays.copyOf(sites, count);
    }
}
