package io.pfold.core.input.plugin;

import io.pfold.spi.BasisFamily;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.Envelope;
import io.pfold.spi.InputException;
import io.pfold.spi.Plugin;
import io.pfold.spi.Simulator;
import io.pfold.spi.Spelling;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds plugins by kind and name. Each kind is loaded when it is first asked for. */
public final class Plugins {
    private static final Pattern NAME = Pattern.compile("[a-z0-9_-]+");

    /** Built-in CVs that came after users could write their own, which therefore keep these names. */
    private static final Set<String> YIELDING = Set.of(
            "bridge", "centre_distance", "coordination", "hbonds", "native_contacts", "nearest", "neighbour", "rg");

    private static final List<Class<? extends Plugin>> KINDS =
            List.of(BasisFamily.class, CvGenerator.class, Envelope.class, Simulator.class, TrajectoryReader.class);

    private final ClassLoader loader;
    private final @Nullable URLClassLoader own;
    private final List<Plugin> objects;
    private final Map<Class<?>, Map<String, Plugin>> byKind = new ConcurrentHashMap<>();

    public Plugins(ClassLoader loader) {
        this(loader, null, List.of());
    }

    private Plugins(ClassLoader loader, @Nullable URLClassLoader own, List<Plugin> objects) {
        this.loader = loader;
        this.own = own;
        this.objects = objects;
    }

    /** The same with a program's object, unless that is one of these already. A name that another class has is refused. */
    public Plugins with(Plugin object) {
        List<Class<? extends Plugin>> kinds =
                KINDS.stream().filter(kind -> kind.isInstance(object)).toList();
        if (kinds.isEmpty()) {
            throw new InputException(object.getClass().getName()
                    + " is no kind of plugin that pfold knows. Implement one interface of io.pfold.spi.");
        }
        if (isOwn(object)) {
            return this;
        }
        Plugins more = new Plugins(
                loader, own, Stream.concat(objects.stream(), Stream.of(object)).toList());
        kinds.forEach(more::named);
        return more;
    }

    /** The objects that a program has registered. */
    public List<Plugin> objects() {
        return objects;
    }

    /** Whether it is built in, or the guard that pfold put around a plugin that it loaded. */
    private static boolean isOwn(Plugin plugin) {
        String name = plugin.getClass().getName();
        return name.startsWith("io.pfold.plugins.") || name.startsWith(Plugins.class.getPackageName() + ".Guarded");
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
            List<P> all = new ArrayList<>();
            ServiceLoader.load(kind, loader).forEach(all::add);
            all.sort(Comparator.comparing(plugin -> !isOwn(plugin)));
            objects.stream().filter(kind::isInstance).map(kind::cast).forEach(all::add);
            for (P plugin : all) {
                String name = checkedName(kind, plugin);
                P earlier = found.put(name, plugin);
                if (earlier != null
                        && earlier.getClass() != plugin.getClass()
                        && !(kind == CvGenerator.class && isOwn(earlier) && YIELDING.contains(name))) {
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
        return new Plugins(own, own, List.of());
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
