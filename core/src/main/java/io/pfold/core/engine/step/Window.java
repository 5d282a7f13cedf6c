package io.pfold.core.engine.step;

import io.pfold.spi.Envelope;
import java.io.Serializable;

/** An envelope placed on a series: the factor e((series − centre) / width). */
public record Window(String envelope, String series, float centre, float width) implements Serializable {
    /** The least value of the series at which the envelope is not zero. */
    public float low(Envelope shape) {
        return (float) (centre + width * (width > 0 ? shape.lowCutoff() : shape.highCutoff()));
    }

    /** The greatest such value. */
    public float high(Envelope shape) {
        return (float) (centre + width * (width > 0 ? shape.highCutoff() : shape.lowCutoff()));
    }
}
