package io.pfold.core.plugin;

import io.pfold.spi.InputException;
import io.pfold.spi.Plugin;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/** Finds plugins by kind and name. Each kind is loaded when it is first asked for. */
public final class Plugins {
    private final ClassLoader loader;
    private final Map<Class<?>, Map<String, Plugin>> byKind = new ConcurrentHashMap<>();

    public Plugins(ClassLoader loader) {
        this.loader = loader;
    }

    /** The plugins on the class path or module path. */
    public static Plugins installed() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return new Plugins(context != null ? context : Plugins.class.getClassLoader());
    }

    /** Every plugin of a kind, by name. */
    public <P extends Plugin> List<P> all(Class<P> kind) {
        return named(kind).values().stream().map(kind::cast).toList();
    }

    public <P extends Plugin> Optional<P> find(Class<P> kind, String name) {
        return Optional.ofNullable(named(kind).get(name)).map(kind::cast);
    }

    public <P extends Plugin> P require(Class<P> kind, String name) {
        return find(kind, name)
                .orElseThrow(() -> new InputException("There is no " + describe(kind) + " named '" + name
                        + "'." + Spelling.suggestion(name, named(kind).keySet()) + " Known ones: "
                        + String.join(", ", named(kind).keySet())
                        + ". Choose one of them, or add its jar with --plugin."));
    }

    /** A kind in words, such as "basis family". */
    public static String describe(Class<? extends Plugin> kind) {
        return kind.getSimpleName()
                .replaceAll("(?<=.)([A-Z])", " $1")
                .toLowerCase(Locale.ROOT)
                .replace("cv ", "CV ");
    }

    private Map<String, Plugin> named(Class<? extends Plugin> kind) {
        return byKind.computeIfAbsent(kind, unused -> load(kind));
    }

    private Map<String, Plugin> load(Class<? extends Plugin> kind) {
        Map<String, Plugin> found = new TreeMap<>();
        for (Plugin plugin : ServiceLoader.load(kind, loader)) {
            Plugin earlier = found.putIfAbsent(plugin.name(), plugin);
            if (earlier != null) {
                throw new InputException(
                        "The " + describe(kind) + " " + plugin.getClass().getName()
                                + " takes the name '" + plugin.name() + "', which "
                                + earlier.getClass().getName() + " already has. Rename it or leave its jar out.");
            }
        }
        return found;
    }
}
