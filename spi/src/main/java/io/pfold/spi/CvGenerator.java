package io.pfold.spi;

import java.util.List;

/**
 * Makes collective variables. Users call a generator as {@code name} or {@code name(arguments)} in {@code --cv}. One that
 * returns a single CV also serves as a function in expressions, as {@code distance(5,17)} does.
 */
public interface CvGenerator extends Plugin {
    /**
     * Makes the CVs of one call.
     *
     * @param arguments the text between the commas, trimmed and without quotes
     * @param context what the frames hold
     * @return the CVs, in an order that never varies; a long list should make its elements on demand
     * @throws InputException if the arguments do not fit the input
     */
    List<Cv> generate(List<String> arguments, CvContext context);
}
