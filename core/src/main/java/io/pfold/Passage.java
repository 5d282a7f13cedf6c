package io.pfold;

/** The equilibrium kinetics between two ends, A and B. Times are in the unit of the time between frames. */
public interface Passage {
    /** {@return the transitions from A to B in unit time: J = N<sub>AB</sub> / (Σ w Δt), 1 / N<sub>AB</sub> = ∫ dq / Z<sub>C,1</sub>} */
    Estimate flux();

    /** {@return the mean first passage time from A to B: ⟨1 − q⟩ / J} */
    Estimate mfptAb();

    /** {@return the mean first passage time from B to A: ⟨q⟩ / J} */
    Estimate mfptBa();

    /** {@return the mean transition path time: ⟨q (1 − q)⟩ / J} */
    Estimate transitionPathTime();
}
