package io.pfold.core.plugin;

import io.pfold.spi.Envelope;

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
            throw new Blame(Envelope.class, envelope).threw(e);
        }
        if (!(value >= 0 && value <= 1)) {
            throw new Blame(Envelope.class, envelope).gave(value + " at u = " + u + ", not a value from 0 to 1");
        }
        return value;
    }
}
