package io.pfold;

/** The rates between the states, from the diffusion model along the committor. Read the {@link Verdict} first. */
public interface Kinetics extends Passage {
    /** {@return the lag, in frames, from which the rates were taken} */
    int lag();

    /** {@return the barrier seen from A, in kT: the top of F along the natural coordinate less its least value before} */
    Estimate barrier();

    /** {@return the barrier seen from B, in kT} */
    Estimate barrierBa();

    /** {@return the pre-exponential factor k₀ in 1 / {@link #mfptAb()} = k₀ exp(−{@link #barrier()})} */
    Estimate prefactor();

    /**
     * Gives the kinetics between two values of the committor.
     *
     * @param from the value that stands for A
     * @param to the value that stands for B, with 0 ≤ {@code from} &lt; {@code to} ≤ 1
     * @return the kinetics between them
     */
    Passage between(double from, double to);
}
