package io.pfold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.pfold.spi.Column;
import io.pfold.spi.ModelSystem;
import io.pfold.testing.Sessions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The bead protein, whose rates are known by brute force. */
@Tag("slow")
class ProteinTest {
    @Test
    void longRunsAgreeWithTheirCountAndWithTheKnownRate() {
        ModelSystem protein = Sessions.system("bead-protein", Map.of("start", "equilibrium"));

        CommittorResult result = new CommittorEstimator().fit(simulate(protein, 4, 20_000));

        assertThat(result.verdict().status()).isEqualTo(Verdict.Status.GOOD);
        assertThat(result.kinetics().flux().value())
                .isCloseTo(result.counted().orElseThrow().flux(), withinPercentage(12));
        assertHolds(result, protein, 2.5);
    }

    @Test
    void shortRunsWithoutWeightsHoldTheKnownRate() {
        ModelSystem protein = Sessions.system("bead-protein", Map.of());

        assertHolds(new CommittorEstimator().fit(simulate(protein, 6000, 11)), protein, 6);
    }

    @Test
    void onVeryManyCvsTheLagForInertiaIsChosenBeforeTheFit() {
        ModelSystem well = Sessions.system("double-well", Map.of("friction", "1", "barrier", "2", "interval", "0.05"));
        Random random = new Random(1);
        Trajectories.Builder builder = Trajectories.builder(
                IntStream.range(0, 450).mapToObj(k -> "x" + k).toList());
        well.run(
                new double[] {1},
                20_000,
                1,
                frame -> builder.add(
                        random.doubles(450)
                                .map(noise -> frame[0] + 0.01 * noise)
                                .toArray(),
                        well.state(frame)));
        List<String> notes = new ArrayList<>();

        CommittorResult result = new CommittorEstimator()
                .withListener(new ProgressListener() {
                    @Override
                    public void report(Progress progress) {}

                    @Override
                    public void note(String message) {
                        notes.add(message);
                    }
                })
                .fit(builder.build());

        assertThat(notes.get(0)).contains("the fit is made at lag");
        assertThat(result.kinetics().flux().value())
                .isCloseTo(result.counted().orElseThrow().flux(), withinPercentage(15));
    }

    private static void assertHolds(CommittorResult result, ModelSystem protein, double widest) {
        Map.of(
                        "mfpt_ab",
                        result.kinetics().mfptAb(),
                        "mfpt_ba",
                        result.kinetics().mfptBa())
                .forEach((name, time) -> {
                    assertThat(protein.answers().get(name)).as(name).isBetween(time.low(), time.high());
                    assertThat(time.high()).as(name).isLessThan(widest * time.low());
                });
    }

    private static Trajectories simulate(ModelSystem protein, int runs, int frames) {
        Trajectories.Builder builder = Trajectories.builder(
                protein.schema().columns().stream().map(Column::name).toList());
        IntStream.range(0, runs)
                .parallel()
                .mapToObj(seed -> {
                    List<double[]> run = new ArrayList<>();
                    protein.run(protein.start(seed), frames, seed, frame -> run.add(frame.clone()));
                    return run;
                })
                .toList()
                .forEach(run -> {
                    run.forEach(frame -> builder.add(frame, protein.state(frame)));
                    builder.endTrajectory();
                });
        return builder.build();
    }
}
