package io.pfold.core.fit.modes;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Project;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Systems;
import io.pfold.core.engine.sums.Totals;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;

/** Steps on the symmetric problem. Each mode takes the ridge that makes it slowest on left-out folds, or stays as it is. */
final class ValidatedStepper implements Stepper {
    private static final double[] RIDGES = {1e-6, 1e-4, 3e-3, 0.1, 3};
    private static final double LEAST_GAIN = 5e-4; // Lower is more exact, and lengthens the model.

    private final Session session;
    private final Pairing pairing;
    private final List<String> modes;
    private List<Eigenvalue> eigenvalues = List.of();

    ValidatedStepper(Session session, Pairing pairing, List<String> modes) {
        this.session = session;
        this.pairing = pairing;
        this.modes = modes;
    }

    @Override
    public List<String> carried() {
        return modes;
    }

    @Override
    public List<Eigenvalue> eigenvalues() {
        return eigenvalues;
    }

    @Override
    public double[] offer(Basis basis, int carried) {
        Systems spreads = gram(basis, Form.Side.START);
        Systems changes = gram(basis, Form.Side.DROP);
        SymmetricProblem whole = problem(spreads, changes);
        double[][] leftOut = session.runner()
                .reduce(
                        spreads.folds().length,
                        (fold, work) -> leaveOut(whole, spreads, changes, fold, carried),
                        Totals::add);
        List<DMatrixRMaj> start = whole.leading(modes.size());
        Map<Integer, List<DMatrixRMaj>> byRidge = new HashMap<>(Map.of(0, start));
        List<DMatrixRMaj> chosen = new ArrayList<>();
        double[] gains = new double[modes.size()];
        for (int mode = 0; mode < start.size(); mode++) {
            int best = 0;
            for (int row = 1; row < leftOut.length; row++) {
                double gain = Math.log(quotient(leftOut[0], mode) / quotient(leftOut[row], mode));
                if (gain > Math.max(LEAST_GAIN, gains[mode]) && Double.isFinite(gain)) {
                    gains[mode] = gain;
                    best = row;
                }
            }
            List<DMatrixRMaj> found =
                    byRidge.computeIfAbsent(best, row -> whole.improve(start, carried, RIDGES[row - 1]));
            chosen.add(mode < found.size() ? found.get(mode) : start.get(mode));
        }
        if (Totals.sum(gains) > 0 || carried < start.size()) {
            chosen.addAll(start);
            take(basis, whole, whole.merge(chosen, modes.size()));
        }
        return gains;
    }

    /** Makes the modes orthonormal under the weights as they now are, given a basis of the modes alone. */
    void settle(Basis basis) {
        int size = basis.size();
        SymmetricProblem whole = new SymmetricProblem(
                DMatrixRMaj.wrap(size, size, session.run(new Overlaps(basis, pairing))),
                Matrices.square(gram(basis, Form.Side.DROP).total(), size));
        take(basis, whole, whole.leading(modes.size()));
    }

    private void take(Basis basis, SymmetricProblem problem, List<DMatrixRMaj> found) {
        session.take(new Project(modes, basis, Matrices.rounded(found, modes.size(), basis.size())));
        eigenvalues = found.stream()
                .map(mode -> new Eigenvalue(1 - problem.change(mode) / 2, 0))
                .toList();
    }

    /** By ridge, after a row for no step, each mode's squared changes and squares on a fold that it has not seen. */
    private double[][] leaveOut(SymmetricProblem whole, Systems spreads, Systems changes, int fold, int carried) {
        double[][] sums = new double[RIDGES.length + 1][2 * modes.size()];
        if (spreads.folds()[fold].length == 0) {
            return sums;
        }
        DMatrixRMaj spread = Matrices.square(spreads.folds()[fold], spreads.size());
        DMatrixRMaj change = Matrices.square(changes.folds()[fold], changes.size());
        SymmetricProblem rest = whole.without(spread, change);
        List<DMatrixRMaj> start = rest.leading(modes.size());
        for (int row = 0; row < sums.length; row++) {
            List<DMatrixRMaj> found = row == 0 ? start : rest.improve(start, carried, RIDGES[row - 1]);
            Arrays.fill(sums[row], Double.NaN);
            for (int mode = 0; mode < found.size(); mode++) {
                sums[row][2 * mode] = Matrices.product(found.get(mode), change, found.get(mode));
                sums[row][2 * mode + 1] = Matrices.product(found.get(mode), spread, found.get(mode));
            }
        }
        return sums;
    }

    private static double quotient(double[] sums, int mode) {
        return sums[2 * mode] / sums[2 * mode + 1];
    }

    private static SymmetricProblem problem(Systems spreads, Systems changes) {
        return new SymmetricProblem(
                Matrices.square(spreads.total(), spreads.size()), Matrices.square(changes.total(), changes.size()));
    }

    private Systems gram(Basis basis, Form.Side side) {
        return session.run(new BasisSums(basis, Form.gram(side, Series.WEIGHT), pairing));
    }
}
