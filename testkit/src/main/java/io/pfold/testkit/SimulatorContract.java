package io.pfold.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.pfold.spi.InputException;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Simulation;
import io.pfold.spi.Simulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import org.junit.jupiter.api.Test;

/** The tests that a {@link Simulator} must pass. Only a {@link ModelSystem} is run: an outside engine is not started. */
public abstract class SimulatorContract extends PluginContract<Simulator> {
    private static final int FRAMES = 6;
    private static final int RUNS = 50;

    /** For subclasses. */
    protected SimulatorContract() {
        super(Simulator.class);
    }

    /** {@return settings that work; by default none} */
    protected Map<String, String> settings() {
        return Map.of();
    }

    @Test
    final void listsEachParameterOnceAndAcceptsItsDefault() {
        Map<String, String> spelledOut = new HashMap<>();
        for (Simulator.Parameter parameter : plugin().parameters()) {
            assertFalse(spelledOut.containsKey(parameter.name()), parameter.name() + " is listed twice");
            assertFalse(parameter.description().isBlank(), parameter.name() + " has no description");
            spelledOut.put(parameter.name(), parameter.defaultValue());
        }
        assertTrue(spelledOut.keySet().containsAll(settings().keySet()), "a setting is not among the parameters");
        spelledOut.values().removeIf(String::isEmpty);
        spelledOut.putAll(settings());
        plugin().configure(spelledOut);
    }

    @Test
    final void refusesAnUnknownKeyByName() {
        Map<String, String> mistyped = new HashMap<>(settings());
        mistyped.put("no-such-key", "1");
        InputException refusal = assertThrows(InputException.class, () -> plugin().configure(mistyped));
        assertTrue(String.valueOf(refusal.getMessage()).contains("no-such-key"), refusal.getMessage());
    }

    @Test
    final void aRunBeginsAtItsStartAndIsFinite() {
        ModelSystem system = system();
        assertTrue(system.interval() > 0, "the interval must be positive");
        for (long seed = 0; seed < RUNS; seed++) {
            double[][] frames = run(system, seed);
            assertEquals(FRAMES, frames.length, "frames, the start included");
            assertArrayEquals(system.start(seed), frames[0], "the first frame");
            for (double[] frame : frames) {
                assertEquals(system.schema().width(), frame.length, "the values of a frame");
                assertTrue(Arrays.stream(frame).allMatch(Double::isFinite), () -> Arrays.toString(frame));
            }
        }
    }

    @Test
    final void aRunDependsOnItsSeedAlone() throws InterruptedException, ExecutionException {
        ModelSystem system = system();
        assertRepeatable(() -> run(system, 1));
        assertFalse(Arrays.deepEquals(run(system, 1), run(system, 2)), "two seeds gave the same run");
    }

    @Test
    final void theCommittorAgreesWithTheStates() {
        ModelSystem system = system();
        for (long seed = 0; seed < RUNS; seed++) {
            double[] frame = system.start(seed);
            int state = system.state(frame);
            assertTrue(state >= 0 && state <= 2, "the state " + state);
            system.committor().ifPresent(committor -> {
                double q = committor.applyAsDouble(frame);
                assertTrue(state == 0 ? q >= 0 && q <= 1 : q == state - 1, "q is " + q + " in state " + state);
            });
        }
    }

    private ModelSystem system() {
        Simulation simulation = plugin().configure(settings());
        assumeTrue(simulation instanceof ModelSystem, "an outside engine is not started");
        return (ModelSystem) simulation;
    }

    private static double[][] run(ModelSystem system, long seed) {
        double[] start = system.start(seed);
        List<double[]> frames = new ArrayList<>();
        system.run(start, FRAMES, seed, frame -> frames.add(frame.clone()));
        assertArrayEquals(system.start(seed), start, "the start was changed");
        return frames.toArray(double[][]::new);
    }
}
