package io.pfold.spi;

import java.util.List;
import java.util.function.BiFunction;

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

    /**
     * Makes a generator, for a program to register in code.
     *
     * @param name by which expressions call it
     * @param description one line for people
     * @param generate as {@link #generate}
     * @return the generator
     */
    static CvGenerator of(String name, String description, BiFunction<List<String>, CvContext, List<Cv>> generate) {
        return new CvGenerator() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public String description() {
                return description;
            }

            @Override
            public List<Cv> generate(List<String> arguments, CvContext context) {
                return generate.apply(arguments, context);
            }
        };
    }
}
