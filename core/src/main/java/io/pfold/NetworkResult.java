package io.pfold;

import io.pfold.core.flow.NetworkFlow;
import io.pfold.core.model.SavedModel;
import io.pfold.core.outcome.Results;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** What {@link NetworkEstimator} finds. States count from 0, and a figure that the data do not hold is NaN. */
public final class NetworkResult extends Result {
    /**
     * A way from one state to another.
     *
     * @param states those that it passes, with both ends
     * @param share of the flux between its ends
     */
    public record Pathway(List<Integer> states, Estimate share) {}

    private final Results.Network found;
    private final List<SavedModel> models;

    NetworkResult(NetworkFlow.Found fit) {
        super(fit.outcome());
        found = results(Results.Network.class);
        models = fit.models();
    }

    /** {@return the names of the states} */
    public List<String> states() {
        return found.states();
    }

    /** {@return for each frame, its chance of reaching each state next} */
    public FrameValues committors() {
        return Objects.requireNonNull(series().get("committors"));
    }

    /** {@return for each state, the share of the time for which it is the last one visited} */
    public List<Estimate> populations() {
        return found.populations().stream().map(Result::estimate).toList();
    }

    /** {@return each state's free energy, in kT above the lowest} */
    public List<Estimate> freeEnergies() {
        return found.freeEnergies().stream().map(Result::estimate).toList();
    }

    /**
     * Gives the rate of the direct passages between two states.
     *
     * @param from a state
     * @param to another
     * @return the passages whose next state is {@code to}, over the time since {@code from} was the last one visited
     */
    public Estimate rate(int from, int to) {
        return estimate(found.rates().get(from).get(to));
    }

    /**
     * {@return the same rate by counting, if the runs are long enough for that}
     *
     * @param from a state
     * @param to another
     */
    public OptionalDouble countedRate(int from, int to) {
        Results.CountedNetwork counted = found.counted();
        return counted == null
                ? OptionalDouble.empty()
                : OptionalDouble.of(counted.rates().get(from).get(to));
    }

    /** {@return where the weights came from} */
    public WeightSource weightSource() {
        return WeightSource.valueOf(found.weightsFrom().name());
    }

    /**
     * Gives the main pathways between two states.
     *
     * @param from a state
     * @param to another
     * @return up to five, the greatest first
     */
    public List<Pathway> pathways(int from, int to) {
        List<Pathway> main = new ArrayList<>();
        for (Results.Pathway path : found.pathways()) {
            List<Integer> states = new ArrayList<>(path.states());
            if (from > to) {
                Collections.reverse(states);
            }
            if (states.get(0) == from && states.get(states.size() - 1) == to) {
                main.add(new Pathway(List.copyOf(states), estimate(path.share())));
            }
        }
        return main;
    }

    /**
     * {@return by state, its committor against all the others} Scaled to add up to 1, they give {@link #committors()}. Of
     * two states only the second has one. Each takes its own state as B, or label 2, and all the others as A.
     */
    public Map<Integer, Model> models() {
        Map<Integer, Model> byState = new TreeMap<>();
        for (SavedModel saved : models) {
            byState.put(
                    states().size() - models.size() + byState.size(),
                    new Model(saved, "The model", outcome.environment()));
        }
        return byState;
    }

    /**
     * A network has no single model, but {@link #models()}.
     *
     * @throws IllegalStateException always
     */
    @Override
    public Model model() {
        throw new IllegalStateException("A network has a model for each state. Take one from models().");
    }

    @Override
    String figures() {
        return "states " + String.join(", ", states());
    }
}
