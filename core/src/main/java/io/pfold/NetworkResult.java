package io.pfold;

import io.pfold.core.flow.Outcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What {@link NetworkEstimator} finds. States count from 0, and a figure that the data do not hold is NaN. */
public final class NetworkResult extends Result {
    /**
     * A way from one state to another.
     *
     * @param states those that it passes, with both ends
     * @param share of the flux between its ends
     */
    public record Pathway(List<Integer> states, Estimate share) {}

    NetworkResult(Outcome outcome) {
        super(outcome);
    }

    /** {@return the names of the states} */
    public List<String> states() {
        return list(summary(), "states").stream().map(String::valueOf).toList();
    }

    /** {@return for each frame, its chance of reaching each state next} */
    public FrameValues committors() {
        return Objects.requireNonNull(series().get("committors"));
    }

    /** {@return for each state, the share of the time for which it is the last one visited} */
    public List<Estimate> populations() {
        return list(summary(), "populations").stream().map(Result::estimate).toList();
    }

    /** {@return each state's free energy, in kT above the lowest} */
    public List<Estimate> freeEnergies() {
        return list(summary(), "free_energies").stream().map(Result::estimate).toList();
    }

    /**
     * Gives the rate of the direct passages between two states.
     *
     * @param from a state
     * @param to another
     * @return the passages whose next state is {@code to}, over the time since {@code from} was the last one visited
     */
    public Estimate rate(int from, int to) {
        return estimate(((List<?>) list(summary(), "rates").get(from)).get(to));
    }

    /**
     * Gives the main pathways between two states.
     *
     * @param from a state
     * @param to another
     * @return up to five, the greatest first
     */
    public List<Pathway> pathways(int from, int to) {
        List<Pathway> found = new ArrayList<>();
        for (Object path : list(summary(), "pathways")) {
            List<Integer> states = new ArrayList<>(
                    list(path, "states").stream().map(Integer.class::cast).toList());
            if (from > to) {
                Collections.reverse(states);
            }
            if (states.get(0) == from && states.get(states.size() - 1) == to) {
                found.add(new Pathway(List.copyOf(states), estimate(((Map<?, ?>) path).get("share"))));
            }
        }
        return found;
    }

    /**
     * A network keeps no model.
     *
     * @throws IllegalStateException always
     */
    @Override
    public Model model() {
        throw new IllegalStateException("A network keeps no model. Fit a committor for one to apply or export.");
    }

    @Override
    String figures() {
        return "states " + String.join(", ", states());
    }
}
