package io.pfold.cli;

import io.pfold.core.input.InputSettings.States;
import io.pfold.spi.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that define the states. */
public final class StateOptions {
    @Option(names = "--state-a", paramLabel = "EXPR", description = "The condition for state A, such as 'x < -1'.")
    @Nullable
    String a;

    @Option(names = "--state-b", paramLabel = "EXPR", description = "The condition for state B.")
    @Nullable
    String b;

    @Option(
            names = "--labels",
            paramLabel = "FILE",
            description = "In place of conditions, one number for each frame: 0 neither, 1 A, 2 B.")
    @Nullable
    String labels;

    /** Whatever was given. */
    public States any() {
        return new States(a, b, labels);
    }

    /** Insists on two states. */
    public States both() {
        States states = any();
        if (labels == null && b == null) {
            throw new InputException((a == null ? "No states are given" : "State B is not given")
                    + ". Give both --state-a and --state-b, as in --state-a 'c1 < -1' --state-b 'c1 > 1',"
                    + " or give --labels. If the states are not known, try --states auto or pfold modes.");
        }
        return states;
    }
}
