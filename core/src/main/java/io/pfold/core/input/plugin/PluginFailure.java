package io.pfold.core.input.plugin;

import io.pfold.spi.InputException;
import io.pfold.spi.Plugin;

/** Reports a plugin's fault under the plugin's name. */
public record PluginFailure(Class<? extends Plugin> kind, Plugin plugin) {
    /** For what the plugin threw. Its own refusals of bad input stay as they are. */
    public InputException threw(Throwable failure) {
        return failure instanceof InputException refusal ? refusal : new InputException(message(failure), failure);
    }

    /** For a value that it must not give. */
    InputException gave(String what) {
        return new InputException(message("it gave " + what));
    }

    private String message(Object fault) {
        return "The " + Plugins.describe(kind) + " '" + plugin.name() + "' ("
                + plugin.getClass().getName() + ") failed: " + fault
                + ". Check what it was given, or report this to its author.";
    }
}
