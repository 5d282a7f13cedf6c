package io.pfold;

import java.util.List;

/**
 * A model on few CVs that stands in for a full one, so that a simulation can afford a bias on it.
 *
 * @param model the model
 * @param errors for each of its values, the root mean square by which it misses the full one outside the states
 */
public record CompactModel(Model model, List<Double> errors) {}
