package io.pfold.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.pfold.spi.Plugin;
import java.util.Collections;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;

/**
 * What every plugin must do. Extend the subclass for your kind of plugin.
 *
 * @param <P> the kind
 */
public abstract class PluginContract<P extends Plugin> {
    private static final int THREADS = 4;
    private static final int CALLS = 16;

    private final Class<P> kind;

    PluginContract(Class<P> kind) {
        this.kind = kind;
    }

    /** {@return the plugin to test} */
    protected abstract P plugin();

    @Test
    final void hasANameThatUsersCanType() {
        String name = plugin().name();
        assertTrue(name.matches("[a-z0-9_-]+"), "'" + name + "' may hold only a-z, 0-9, - and _");
    }

    @Test
    final void describesItselfInOneLine() {
        String description = plugin().description();
        assertTrue(!description.isBlank() && description.lines().count() == 1, "description() must be one line");
    }

    @Test
    final void isRegisteredAloneUnderItsName() {
        P plugin = plugin();
        List<String> namesakes = ServiceLoader.load(kind, plugin.getClass().getClassLoader()).stream()
                .filter(provider -> provider.get().name().equals(plugin.name()))
                .map(provider -> provider.type().getName())
                .toList();
        assertEquals(
                List.of(plugin.getClass().getName()),
                namesakes,
                "the classes in META-INF/services/" + kind.getName() + " with the name '" + plugin.name() + "'");
    }

    /** The work must give the same values alone, again, and on several threads at once. */
    static void assertRepeatable(Callable<Object[]> work) throws InterruptedException, ExecutionException {
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            Object[] alone = pool.submit(work).get();
            for (Future<Object[]> again : pool.invokeAll(Collections.nCopies(CALLS, work))) {
                assertArrayEquals(alone, again.get(), "the same call gave other values; keep no state between calls");
            }
        } finally {
            pool.shutdownNow();
        }
    }
}
