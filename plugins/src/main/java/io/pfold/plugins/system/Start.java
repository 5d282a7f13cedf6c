package io.pfold.plugins.system;

import io.pfold.spi.Simulator.Parameter;

/** Where trajectories start. */
enum Start {
    SPREAD,
    EQUILIBRIUM,
    STATES;

    static final Parameter PARAMETER = new Parameter(
            "start", "spread", "spread (over the accessible region), equilibrium, or states (the edges of A and B)");

    static Start of(Settings settings) {
        return settings.choice(PARAMETER.name(), Start.class);
    }
}
