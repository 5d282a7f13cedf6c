package io.pfold.core.outcome;

import java.util.Locale;

/** What a check can find, gravest first: a fault explains, and so outranks, those after it. */
public enum Grade {
    DISCONNECTED,
    OVERFITTED,
    NON_MARKOVIAN,
    SUBOPTIMAL,
    UNDERSAMPLED,
    GOOD;

    /** The word in a summary. */
    public String key() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
