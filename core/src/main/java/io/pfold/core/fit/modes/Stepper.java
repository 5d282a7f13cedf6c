package io.pfold.core.fit.modes;

import io.pfold.core.engine.step.Basis;
import java.util.List;

/** Takes single steps on an eigenproblem. {@link ModeFit} decides which bases to offer it. */
interface Stepper {
    /** The series that every basis must start with: the modes, and whatever else a step replaces. */
    List<String> carried();

    /**
     * Steps, if that is worth it.
     *
     * @param carried how many functions after the constant are carried series
     * @return by what share the relaxation rate of each mode improved
     */
    double[] offer(Basis basis, int carried);

    /** The eigenvalues of the last step. */
    List<Eigenvalue> eigenvalues();
}
