package io.pfold.core.input.plugin;

import io.pfold.spi.BasisFamily;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;
import io.pfold.spi.Plugin;
import io.pfold.spi.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds plugins by kind and name. Each kind is loaded when it is first asked for. */
public final class Plugins {
    private static final Pattern NAME = Pattern.compile("[a-z0-9_-]+");

    private final ClassLoader loader;
    private final @Nullable URLClassLoader own;
    private final Map<Class<?>, Map<String, Plugin>> byKind = new ConcurrentHashMap<>();

    public Plugins(ClassLoader loader) {
        this(loader, null);
    }

    private Plugins(ClassLoader loader, @Nullable URLClassLoader own) {
        this.loader = loader;
        this.own = own;
    }

    /** Closes the jars of {@link #withJars}. */
    public void close() {
        try {
            if (own != null) {
                own.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot close the jar of a plugin: " + e.getMessage(), e);
        }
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
                        + ". Choose one of them, or add its jar with withPlugins()."));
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

    private <P extends Plugin> Map<String, Plugin> load(Class<P> kind) {
        Map<String, P> found = new TreeMap<>();
        try {
            for (P plugin : ServiceLoader.load(kind, loader)) {
                String name = checkedName(kind, plugin);
                P earlier = found.putIfAbsent(name, plugin);
                if (earlier != null) {
                    throw refusal(
                            kind,
                            plugin,
                            "takes the name '" + name + "', which "
                                    + earlier.getClass().getName() + " already has");
                }
            }
        } catch (ServiceConfigurationError | LinkageError e) {
            throw new InputException(
                    "A plugin cannot be loaded: " + e.getMessage() + (e.getCause() == null ? "" : ": " + e.getCause())
                            + ". Rebuild its jar, add the jars that it needs, or leave it out.",
                    e);
        }
        Map<String, Plugin> guarded = new TreeMap<>();
        found.forEach((name, plugin) -> guarded.put(name, guard(kind, plugin)));
        return guarded;
    }

    private static String checkedName(Class<? extends Plugin> kind, Plugin plugin) {
        String name;
        try {
            name = plugin.name();
        } catch (RuntimeException e) {
            throw refusal(kind, plugin, "fails to give its name: " + e);
        }
        if (name == null || !NAME.matcher(name).matches()) {
            throw refusal(kind, plugin, "has the name '" + name + "', but a name holds only a-z, 0-9, - and _");
        }
        return name;
    }

    private static InputException refusal(Class<? extends Plugin> kind, Plugin plugin, String fault) {
        return new InputException("The " + describe(kind) + " "
                + plugin.getClass().getName() + " " + fault + ". Rename it or leave its jar out.");
    }

    /** The built-in plugins pass the test kit, and run in hot loops with nothing in between. */
    private static <P extends Plugin> Plugin guard(Class<P> kind, P plugin) {
        if (plugin.getClass().getName().startsWith("io.pfold.plugins.")) {
            return plugin;
        }
        if (kind == BasisFamily.class) {
            return new GuardedBasis((BasisFamily) plugin);
        }
        if (kind == Envelope.class) {
            return GuardedEnvelope.around((Envelope) plugin);
        }
        // The expression compiler guards every CV generator, together with its CVs.
        return kind == CvGenerator.class ? plugin : GuardedCalls.around(kind, plugin);
    }

    /** The plugins in some jars or folders, beside the installed ones. */
    public static Plugins withJars(List<Path> jars) {
        Plugins installed = installed();
        if (jars.isEmpty()) {
            return installed;
        }
        URLClassLoader own =
                new URLClassLoader(jars.stream().map(Plugins::location).toArray(URL[]::new), installed.loader);
        return new Plugins(own, own);
    }

    private static URL location(Path jar) {
        try {
            if (!Files.isDirectory(jar)) {
                // A class loader would pass over a missing or damaged jar in silence.
                new JarFile(jar.toFile()).close();
            }
            return jar.toUri().toURL();
        } catch (IOException e) {
            throw new InputException("withPlugins() " + jar + " is not a jar that can be read. Check the path.", e);
        }
    }
}
