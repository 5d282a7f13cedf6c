package io.pfold.testkit;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.pfold.spi.Envelope;
import java.util.concurrent.ExecutionException;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The tests that an {@link Envelope} must pass. */
public abstract class EnvelopeContract extends PluginContract<Envelope> {
    private static final double NEGLIGIBLE = 2e-7;

    /** For subclasses. */
    protected EnvelopeContract() {
        super(Envelope.class);
    }

    @Test
    final void staysBetweenZeroAndOne() {
        Envelope envelope = plugin();
        points().forEach(u -> {
            double value = envelope.value(u);
            assertTrue(value >= 0 && value <= 1, () -> "e(" + u + ") is " + value);
        });
    }

    @Test
    final void isNegligibleBeyondItsCutoffsAndNotEverywhere() {
        Envelope envelope = plugin();
        points().filter(u -> u < envelope.lowCutoff() || u > envelope.highCutoff())
                .forEach(u -> assertTrue(envelope.value(u) < NEGLIGIBLE, () -> "e(" + u + ") lies past a cutoff"));
        assertTrue(points().anyMatch(u -> envelope.value(u) > NEGLIGIBLE), "the envelope is zero everywhere");
    }

    @Test
    final void givesTheSameValuesInBulk() {
        Envelope envelope = plugin();
        double[] points = points().map(u -> (float) u).toArray();
        float[] values = new float[points.length];
        for (int t = 0; t < points.length; t++) {
            values[t] = (float) points[t];
        }
        envelope.values(values, values.length);
        for (int t = 0; t < points.length; t++) {
            double expected = envelope.value(points[t]);
            assertEquals(expected, values[t], 1e-5 * expected + NEGLIGIBLE, "values() at u = " + points[t]);
        }
    }

    @Test
    final void givesTheSameValuesOnAnyThread() throws InterruptedException, ExecutionException {
        Envelope envelope = plugin();
        assertRepeatable(() -> points().map(envelope::value).boxed().toArray());
    }

    /** Dense near the centre, and out to the millions of widths that a narrow envelope meets. */
    private static DoubleStream points() {
        return IntStream.rangeClosed(-1600, 1600).mapToDouble(i -> Math.sinh(i / 100.0));
    }
}
