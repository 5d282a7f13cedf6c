package io.pfold.core.fit.modes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.pfold.ModesEstimator;
import io.pfold.ModesResult;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Totals;
import io.pfold.testing.Sessions;
import io.pfold.testkit.ChainSample;
import io.pfold.testkit.Samples;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.junit.jupiter.api.Test;

/** With a complete basis, every eigenproblem gives the eigenvectors of the chain that the counts define. */
class ChainModesTest {
    private static final Pairing PAIRS = new Pairing(1, Pairing.Rule.WHOLE, Folds.whole(Holdout.NONE));

    /** Each frame is repeated, which makes every eigenvalue's real part positive. */
    @Provide
    Arbitrary<ChainSample> chains() {
        return Samples.chains()
                .map(chain -> new ChainSample(
                        chain.states(),
                        Arrays.stream(chain.paths())
                                .map(path -> IntStream.range(0, 3 * path.length)
                                        .map(t -> path[t / 3])
                                        .toArray())
                                .toArray(int[][]::new)));
    }

    @Property(seed = "1", tries = 12)
    void leftVectorsAreThoseOfTheTransitionMatrix(@ForAll("chains") ChainSample chain) {
        checkAppendix(chain, false);
    }

    @Property(seed = "2", tries = 12)
    void rightVectorsOverTheWeightsAreThoseOfTheTransferOperator(@ForAll("chains") ChainSample chain) {
        checkAppendix(chain, true);
    }

    @Test
    void aCycleGivesAComplexPair() {
        int[] cycle = IntStream.range(0, 301).map(t -> t / 4 % 3).toArray();
        List<Eigenvalue> values = checkAppendix(new ChainSample(3, new int[][] {cycle}), false);
        // A quarter of the steps go on to the next state, so λ = 3/4 + exp(±2πi/3) / 4.
        assertThat(values.get(0).real()).isCloseTo(0.625, within(1e-4));
        assertThat(values.get(0).imaginary()).isCloseTo(Math.sqrt(3) / 8, within(1e-4));
        assertThat(values.get(1).imaginary()).isEqualTo(-values.get(0).imaginary());
    }

    @Property(seed = "3", tries = 10)
    void symmetricModesAreThoseOfTheReversibleChain(@ForAll("chains") ChainSample chain) {
        Session session = Sessions.of(chain.sample());
        Sessions.put(session, Series.WEIGHT, chain.byFrame(chain.weights()));
        List<String> modes = Series.numbered("mode", chain.states() - 1);
        ValidatedStepper stepper = new ValidatedStepper(session, PAIRS, modes);
        stepper.settle(complete(chain));

        DMatrixRMaj reversible = CommonOps_DDRM.add(0.5, operator(chain, false), 0.5, operator(chain, true), null);
        check(reversible, chain, session, modes, stepper.eigenvalues());
    }

    @Property(seed = "4", tries = 5)
    void aWholeFitIsOrthonormalUnderItsWeights(@ForAll("chains") ChainSample chain) {
        ModesResult result = new ModesEstimator().fit(chain.sample().cvs());
        float[][] functions = {result.weights(), result.mode(0), result.mode(1)};
        float[] weights = result.weights();
        Arrays.fill(functions[0], 1);
        int end = 0;
        for (int[] path : chain.paths()) {
            end += path.length;
            weights[end - 1] = 0;
        }
        double total = Totals.sum(Sessions.doubles(weights));
        for (int i = 0; i < functions.length; i++) {
            for (int j = 0; j <= i; j++) {
                double product = 0;
                for (int t = 0; t < weights.length; t++) {
                    product += (double) weights[t] * functions[i][t] * functions[j][t];
                }
                assertThat(product / total).isCloseTo(i == j ? 1 : 0, within(1e-4));
            }
        }
    }

    private static List<Eigenvalue> checkAppendix(ChainSample chain, boolean right) {
        Session session = Sessions.of(chain.sample());
        List<String> modes = Series.numbered("mode", chain.states() - 1);
        Stepper stepper = new AppendixStepper(session, PAIRS, modes, right);
        stepper.offer(complete(chain), 0);
        check(operator(chain, right), chain, session, modes, stepper.eigenvalues());
        if (right) {
            double[] found = Sessions.get(session, Series.WEIGHT);
            double[] exact = chain.byFrame(chain.weights());
            assertThat(IntStream.range(0, exact.length)
                            .mapToDouble(t -> Math.abs(found[t] - exact[t]))
                            .max()
                            .orElseThrow())
                    .isLessThan(1e-3);
        }
        return stepper.eigenvalues();
    }

    /** Each mode lies in its eigenvalue's line or plane, and the eigenvalues, with 1, add up to the trace. */
    private static void check(
            DMatrixRMaj operator, ChainSample chain, Session session, List<String> modes, List<Eigenvalue> values) {
        assertThat(values).hasSameSizeAs(modes).isSortedAccordingTo(Comparator.comparingDouble(value -> -value.time()));
        assertThat(1 + values.stream().mapToDouble(Eigenvalue::real).sum())
                .isCloseTo(CommonOps_DDRM.trace(operator), within(1e-4));
        int[] states = Arrays.stream(chain.paths()).flatMapToInt(Arrays::stream).toArray();
        for (int k = 0; k < modes.size(); k++) {
            double[] byFrame = Sessions.get(session, modes.get(k));
            DMatrixRMaj mode = new DMatrixRMaj(chain.states(), 1);
            IntStream.range(0, states.length).forEach(t -> mode.set(states[t], byFrame[t]));
            NormOps_DDRM.normalizeF(mode);
            Eigenvalue value = values.get(k);
            DMatrixRMaj shifted =
                    CommonOps_DDRM.add(operator, -value.real(), CommonOps_DDRM.identity(chain.states()), null);
            DMatrixRMaj rest = Matrices.times(shifted, mode);
            if (value.imaginary() != 0) {
                rest = CommonOps_DDRM.add(Matrices.times(shifted, rest), Math.pow(value.imaginary(), 2), mode, null);
            }
            // The left vectors are found up to a constant.
            assertThat(CommonOps_DDRM.elementMax(rest) - CommonOps_DDRM.elementMin(rest))
                    .isLessThan(1e-4);
            assertThat(CommonOps_DDRM.elementMax(mode) - CommonOps_DDRM.elementMin(mode))
                    .isGreaterThan(0.1);
        }
    }

    /** The transition matrix of the counts, or that of the same chain run backwards at equilibrium. */
    private static DMatrixRMaj operator(ChainSample chain, boolean backwards) {
        DMatrixRMaj flows = new DMatrixRMaj(chain.states(), chain.states());
        double[] weights = chain.weights();
        for (int[] path : chain.paths()) {
            for (int t = 1; t < path.length; t++) {
                flows.add(path[backwards ? t : t - 1], path[backwards ? t - 1 : t], weights[path[t - 1]]);
            }
        }
        CommonOps_DDRM.divideRows(CommonOps_DDRM.sumRows(flows, null).data, flows);
        return flows;
    }

    private static Basis complete(ChainSample chain) {
        return Bases.polynomial(
                Basis.builder("chebyshev", false),
                new Variable(Source.cv(0), 0, chain.states() - 1f),
                chain.states() - 1);
    }
}
