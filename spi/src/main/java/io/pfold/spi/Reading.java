package io.pfold.spi;

import java.util.Map;

/**
 * Which release's reading of a file is wanted. A checkpoint or a run folder holds only under the reading that it was made with,
 * so pfold asks for an earlier one by the option {@value #OPTION}. A plugin whose reading has never changed can ignore this.
 */
public final class Reading {
    /** The key among a reader's options. Its value is 1 or 2; without it the reading is today's. */
    public static final String OPTION = "release";

    private Reading() {}

    /**
     * Tells whether an earlier reading is wanted.
     *
     * @param options those of a reader, or of a {@link CvContext}
     * @param release the last that read the old way
     * @return whether the options ask for that one, or an earlier
     */
    public static boolean isUpTo(Map<String, String> options, int release) {
        String asked = options.getOrDefault(OPTION, "");
        return asked.matches("\\d") && Integer.parseInt(asked) <= release;
    }
}
