package io.pfold.core.kinetics.design;

import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.core.outcome.WeightsFrom;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EstimatorTest {
    @ParameterizedTest(name = "{0} {1} {2}, {3}: {4} {5}")
    @CsvSource(delimiter = '|', textBlock = """
            LONG     | FEW           | linked               | auto        | CELLS    | ALL_PAIRS
            LONG     | MANY_AND_EVEN | linked steep inertia | auto        | CELLS    | ALL_PAIRS
            LONG     | MANY          | linked               | given       | GIVEN    | ALL_PAIRS
            LONG     | FEW           | linked               | equilibrium | NONE     | ALL_PAIRS
            SHORT    | MANY_AND_EVEN | linked               | auto        | CELLS    | ALL_PAIRS
            SHORT    | MANY_AND_EVEN | linked steep         | auto        | STARTS   | FIRST_PAIRS
            SHORT    | MANY_AND_EVEN | linked inertia       | auto        | STARTS   | FIRST_PAIRS
            SHORT    | MANY_AND_EVEN | linked steep         | paper       | PAPER    | ALL_PAIRS
            SHORT    | MANY_AND_EVEN | linked steep         | equilibrium | NONE     | ALL_PAIRS
            SHORT    | FEW           | linked steep         | auto        | CELLS    | ALL_PAIRS
            SHORT    | FEW           | linked               | given       | GIVEN    | ALL_PAIRS
            SHORT    | MANY          | unlinked             | given       | GIVEN    | FIRST_PAIRS
            SHORT    | MANY_AND_EVEN | gap                  | given       | GIVEN    | PASSAGE_TIMES
            SHORT    | MANY_AND_EVEN | linked gap steep     | auto        | CELLS    | PASSAGE_TIMES
            STOPPED  | MANY          | linked steep         | auto        | CELLS    | ALL_PAIRS
            STOPPED  | MANY          | unlinked             | auto        | NONE     | PASSAGE_TIMES
            SHOTS    | MANY          | unlinked             | auto        | NONE     | NONE
            ENSEMBLE | MANY          | linked               | given       | ENSEMBLE | PASSAGE_TIMES
            PATHS    | FEW           | linked               | auto        | NONE     | NONE
            """)
    void eachDesignGetsItsWeightsAndItsRate(
            SamplingDesign.Runs runs,
            SamplingDesign.Starts starts,
            String traits,
            String told,
            WeightsFrom weights,
            Estimator.RateKind rate) {
        List<String> has = List.of(traits.split(" "));
        SamplingDesign design = new SamplingDesign(
                runs,
                starts,
                has.contains("linked"),
                has.contains("gap"),
                has.contains("steep") ? 12 : 2,
                has.contains("inertia") ? 0.2 : 0);
        WeightSettings settings = new WeightSettings(
                told.equals("equilibrium"),
                told.equals("paper") ? WeightSettings.Functions.PAPER : WeightSettings.Functions.AUTO,
                told.equals("given") ? new double[1] : null);
        assertThat(Estimator.choose(design, settings)).isEqualTo(new Estimator(weights, rate));
    }

    @Test
    void theShareOfTheStartsRisesWithoutAJump() {
        double before = 0;
        for (double steepness = 0; steepness < 15; steepness += 0.1) {
            SamplingDesign design = new SamplingDesign(
                    SamplingDesign.Runs.SHORT, SamplingDesign.Starts.MANY_AND_EVEN, true, false, steepness, 0);
            double share = Estimator.choose(design, WeightSettings.DEFAULTS).shareOfStarts(design);
            assertThat(share - before).isBetween(0.0, 0.04);
            before = share;
        }
        assertThat(before).isEqualTo(0.5);
    }
}
