package io.pfold.core.input.plugin;

import io.pfold.spi.Envelope;
import java.util.Arrays;

/** An outside envelope whose faults are reported by name. A NaN would otherwise only make steps be declined. */
record GuardedEnvelope(String name, String description, double lowCutoff, double highCutoff, Envelope envelope)
        implements Envelope {
    static Envelope around(Envelope envelope) {
        Envelope guarded = GuardedCalls.around(Envelope.class, envelope);
        return new GuardedEnvelope(
                guarded.name(), guarded.description(), guarded.lowCutoff(), guarded.highCutoff(), envelope);
    }

    @Override
    public double value(double u) {
        double value;
        try {
            value = envelope.value(u);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new PluginFailure(Envelope.class, envelope).threw(e);
        }
        return checked(value, u);
    }

    @Override
    public void values(float[] u, int count) {
        float[] given = Arrays.copyOf(u, count);
        try {
            envelope.values(u, count);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new PluginFailure(Envelope.class, envelope).threw(e);
        }
        for (int t = 0; t < count; t++) {
            checked(u[t], given[t]);
        }
    }

    private double checked(double value, double u) {
        if (!(value >= 0 && value <= 1)) {
            throw new PluginFailure(Envelope.class, envelope)
                    .gave(value + " at u = " + u + ", not a value from 0 to 1");
        }
        return value;
    }
}
