package io.pfold.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class EnrichCommandTest {
    /** Bobs about its start, the last four bytes of the start file. The line in "calls" counts it. */
    private static final String WALK = """
            echo "$4" >>"$2/../../../calls"
            tail -c 4 "$1" | od -An -f | awk -v seed="$3" '{ srand(seed); x = $1
                for (i = 0; i < 40; i++) { print x; x += 0.3 * (rand() - 0.5) } }' >"$2/run.txt"
            """;

    /** The same for each of the starts, as a job array would. */
    private static final String ROUND = """
            mkdir "$3"
            echo "$2" >>"$3/../../../../calls"
            tail -c $((4 * $2)) "$1" | od -An -f -v -w4 | awk -v into="$3" '{ x = $1
                for (i = 0; i < 40; i++) { print x >(into "/" NR ".txt"); x += 0.3 * (rand() - 0.5) } }'
            """;

    private static final String AWKWARD = "two words; $(false) 'quoted' *";

    @TempDir
    Path folder;

    @Test
    @Tag("slow")
    void theEndsGrowTogetherAndTheFluxIsRight() throws IOException {
        Path out = folder.resolve("out");
        Cli.run(
                        "enrich",
                        "double-well",
                        "--set",
                        "barrier=12",
                        "--set",
                        "start=states",
                        "--set",
                        "interval=0.002",
                        "--runs",
                        3000,
                        "--interval",
                        1.8,
                        "--rounds",
                        12,
                        "--out",
                        out)
                .succeeds();
        JsonNode summary = Cli.json(out.resolve("summary.json"));
        assertThat(summary.at("/rounds/0/status").asText()).isEqualTo("disconnected");
        assertThat(summary.get("reached").asBoolean()).isTrue();
        assertThat(summary.get("rounds").size()).isLessThan(12);
        // Kramers: the square root of the two curvatures, 8 and 4 times the barrier, over 2 pi, for half of the time.
        double kramers = Math.sqrt(32) * 12 / (2 * Math.PI) * Math.exp(-12) / 2;
        assertThat(summary.at("/flux/value").asDouble() / kramers).isBetween(0.5, 2.0);
        assertThat(out.resolve("report.html")).content().contains("Frames on the way from A to B", "Flux by round");
        Cli.run("seeds", out, "--count", 4, "--pick", "weak", "--out", folder.resolve("seeds"))
                .succeeds();
    }

    @Test
    void thePublishedFitStopsBeforeItSplits() throws IOException {
        model("out", "--pick", "tsee", "--rounds", 1).succeeds();
        JsonNode tsee = Cli.json(folder.resolve("out/round-001/round.json")).at("/round/tsee");
        assertThat(tsee.get("split").asBoolean()).isTrue();
        assertThat(tsee.get("iterations").asInt()).isLessThan(1000);
    }

    @Test
    void aLoopCutShortInAnyPhaseEndsWithTheSameBits() throws IOException {
        model("whole", "--rounds", 2).succeeds();
        model("cut", "--rounds", 1).succeeds();
        model("cut", "--rounds", 2).isRefused("--resume");
        model("cut", "--rounds", 2, "--resume", "--seed", 2).isRefused("--seed 1, not 2");
        model("cut", "--rounds", 2, "--resume").succeeds();
        // In the reverse of the order in which they are written.
        List<String> files = List.of("round.json", "seeds.csv", "seeds.npy", "runs-000000.npy", "labels-000000.npy");
        for (int lost : new int[] {1, 3, 4}) {
            for (String file : files.subList(0, lost)) {
                Files.delete(folder.resolve("cut/round-002").resolve(file));
            }
            model("cut", "--rounds", 2, "--resume").succeeds();
            for (String file : List.of("run/committor.npy", "round-002/seeds.npy")) {
                assertThat(folder.resolve("cut").resolve(file))
                        .hasSameBinaryContentAs(folder.resolve("whole").resolve(file));
            }
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void failedRunsAreSkippedAndFinishedOnesNeverRepeated() throws IOException {
        String faulty = WALK + """
                case $2 in
                *001/run-000001) exit 3 ;;
                *001/run-000002) rm "$2/run.txt" ;;
                *001/run-000003) echo 'nan' >>"$2/run.txt" ;;
                esac
                """;
        assertThat(command(faulty, 60).succeeds().err()).contains("status 3", "left no run.txt", "not finite");
        assertThat(Cli.json(folder.resolve("out/summary.json"))
                        .get("trajectories")
                        .asInt())
                .isEqualTo(5);
        assertThat(Files.readAllLines(folder.resolve("calls"))).hasSize(8).containsOnly(AWKWARD);

        Files.delete(folder.resolve("out/round-001/round.json"));
        command(faulty, 60).succeeds();
        assertThat(Files.readAllLines(folder.resolve("calls"))).hasSize(8 + 3);
        assertThat(Cli.json(folder.resolve("out/summary.json"))
                        .get("trajectories")
                        .asInt())
                .isEqualTo(8);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    @Tag("slow")
    void aRunPastItsLimitIsKilledWithItsDescendants() throws Exception {
        command("sh -c 'sleep 600 & echo $! >\"$0/pid\"; wait' \"$2\" & wait", 1)
                .isRefused("Every run", "time limit");
        for (int run = 0; run < 8; run++) {
            long pid = Long.parseLong(Files.readString(folder.resolve("out/round-001/run-00000" + run + "/pid"))
                    .strip());
            Optional<ProcessHandle> sleeper = ProcessHandle.of(pid);
            if (sleeper.isPresent()) {
                assertThat(sleeper.get().onExit().get(60, TimeUnit.SECONDS).isAlive())
                        .isFalse();
            }
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void oneCommandTakesAWholeRoundAndLeavesAFolderOfRuns() throws IOException {
        Path starts = Files.writeString(folder.resolve("starts.txt"), "-1.1\n1.1\n");
        Cli.run(
                        "enrich",
                        "command",
                        "--start",
                        starts,
                        "--state-a",
                        "c1 < -1",
                        "--state-b",
                        "c1 > 1",
                        "--runs",
                        8,
                        "--rounds",
                        2,
                        "--set",
                        "output=runs",
                        "--out",
                        folder.resolve("out"),
                        "--",
                        "sh",
                        "-c",
                        ROUND,
                        "walk",
                        "{starts}",
                        "{runs}",
                        "{output}")
                .succeeds();
        assertThat(Files.readAllLines(folder.resolve("calls"))).containsExactly("8", "8");
        assertThat(Cli.json(folder.resolve("out/summary.json"))
                        .get("trajectories")
                        .asInt())
                .isEqualTo(16);
    }

    @Test
    void mistakesAreRefusedBeforeAnythingRuns() throws IOException {
        Path out = folder.resolve("out");
        Path start = Molecule.wander(1, 1).write(folder.resolve("start.xyz"));
        Cli.run("enrich", "command", "--out", out).isRefused("no command");
        Cli.run("enrich", "command", "--out", out, "--", "true").isRefused("--state-a");
        Cli.run("enrich", "command", "--state-a", "c1<0", "--state-b", "c1>1", "--out", out, "--", "true")
                .isRefused("--start");
        Cli.run(
                        "enrich",
                        "command",
                        "--start",
                        start,
                        "--state-a",
                        "distance(1,9)<0",
                        "--state-b",
                        "distance(1,2)>1",
                        "--out",
                        out,
                        "--",
                        "true")
                .isRefused("9");
        Cli.run("enrich", "radial", "--runs", 0, "--out", out).isRefused("--runs");
        Cli.run("enrich", "radial", "--out", folder).isRefused("other files");
        assertThat(out).doesNotExist();
    }

    private Cli model(String out, Object... flags) {
        Stream<Object> usual = Stream.of(
                "enrich",
                "double-well",
                "--set",
                "barrier=12",
                "--set",
                "start=states",
                "--runs",
                300,
                "--out",
                folder.resolve(out));
        return Cli.run(Stream.concat(usual, Arrays.stream(flags)).toArray());
    }

    private Cli command(String script, int timeout) throws IOException {
        Path starts = Files.writeString(folder.resolve("starts.txt"), "-1.1\n1.1\n");
        return Cli.run(
                "enrich",
                "command",
                "--start",
                starts,
                "--state-a",
                "c1 < -1",
                "--state-b",
                "c1 > 1",
                "--runs",
                8,
                "--jobs",
                8,
                "--rounds",
                1,
                "--set",
                "output=run.txt",
                "--set",
                "timeout=" + timeout,
                "--out",
                folder.resolve("out"),
                "--resume",
                "--",
                "sh",
                "-c",
                script,
                "walk",
                "{start}",
                "{folder}",
                "{seed}",
                AWKWARD);
    }
}
