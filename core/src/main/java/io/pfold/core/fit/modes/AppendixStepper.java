package io.pfold.core.fit.modes;

import io.pfold.core.engine.algebra.RidgeSolver;
import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Fill;
import io.pfold.core.engine.step.Project;
import io.pfold.core.engine.step.Update;
import io.pfold.core.engine.sums.BasisSums;
import io.pfold.core.engine.sums.Form;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.engine.sums.Systems;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;

/** Steps on one of the appendix's eigenproblems. As published, each is solved on all pairs and always taken. */
public final class AppendixStepper implements Stepper {
    private final Session session;
    private final Pairing pairing;
    private final int count;
    private final boolean right;
    private final List<String> carried;
    private List<Eigenvalue> eigenvalues = List.of();

    /** Right eigenvectors are carried beside the modes that come from them, the weights first. */
    public AppendixStepper(Session session, Pairing pairing, List<String> modes, boolean right) {
        this.session = session;
        this.pairing = pairing.with(pairing.folds().merged());
        this.right = right;
        count = modes.size();
        carried = Stream.concat(modes.stream(), Series.numbered("density", right ? count + 1 : 0).stream())
                .toList();
    }

    @Override
    public List<String> carried() {
        return carried;
    }

    @Override
    public List<Eigenvalue> eigenvalues() {
        return eigenvalues;
    }

    @Override
    public double[] offer(Basis basis, int unused) {
        int size = basis.size();
        DMatrixRMaj spread = Matrices.square(sums(basis, Form.gram(Form.Side.START, null)), size);
        Form drops = new Form(Form.Side.START, Form.Side.DROP, Form.Target.NONE, "", null);
        TransferProblem problem = new TransferProblem(spread, Matrices.square(sums(basis, drops), size));
        TransferProblem.Spectrum found = right ? problem.right(count) : problem.left(count);
        double[] changes = new double[count];
        if (found.values().isEmpty()) {
            return changes;
        }
        float[][] coefficients = Matrices.rounded(found.vectors(), carried.size(), size);
        if (right) {
            coefficients[count] = Matrices.rounded(List.of(problem.weights()), 1, size)[0];
            System.arraycopy(Matrices.rounded(found.vectors(), count, size), 0, coefficients, count + 1, count);
            divideByWeights(basis, spread, found.vectors(), coefficients);
        }
        session.take(new Project(carried, basis, coefficients));
        for (int mode = 0; mode < Math.min(count, found.values().size()); mode++) {
            double time = found.values().get(mode).time();
            changes[mode] = mode < eigenvalues.size()
                    ? Math.abs(Math.log(time / eigenvalues.get(mode).time()))
                    : 1;
        }
        eigenvalues = List.copyOf(found.values());
        return changes;
    }

    /** Finds each u / w as the combination v with Σ w f v = Σ f u, which stays finite where w comes near zero. */
    private void divideByWeights(Basis basis, DMatrixRMaj spread, List<DMatrixRMaj> densities, float[][] coefficients) {
        int size = basis.size();
        session.take(new Fill(Series.WEIGHT, 0));
        session.take(new Update(Series.WEIGHT, basis, coefficients[count], 0, Float.MAX_VALUE));
        double[] system = sums(basis, Form.gram(Form.Side.START, Series.WEIGHT));
        for (int mode = 0; mode < Math.min(count, densities.size()); mode++) {
            DMatrixRMaj moments = Matrices.times(spread, densities.get(mode));
            for (int i = 0; i < size; i++) {
                system[i * (size + 1) + size] = moments.get(i);
            }
            coefficients[mode] = new RidgeSolver(new Systems(size, new double[][] {system}))
                    .solve()
                    .coefficients();
        }
    }

    private double[] sums(Basis basis, Form form) {
        return session.run(new BasisSums(basis, form, pairing)).total();
    }
}
