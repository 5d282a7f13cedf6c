package io.pfold.core.input.plugin;

import io.pfold.spi.FrameSink;
import io.pfold.spi.ModelSystem;
import io.pfold.spi.Plugin;
import io.pfold.spi.Recording;
import io.pfold.spi.Simulation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Stands between pfold and an outside plugin, or an object that it made, and reports its faults by name. */
final class GuardedCalls implements InvocationHandler {
    private final PluginFailure blame;
    private final Object target;

    private GuardedCalls(PluginFailure blame, Object target) {
        this.blame = blame;
        this.target = target;
    }

    static <P extends Plugin> P around(Class<P> kind, P plugin) {
        return kind.cast(proxy(kind, new GuardedCalls(new PluginFailure(kind, plugin), plugin)));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        AtomicReference<Throwable> thrownBySink = new AtomicReference<>();
        Class<?>[] types = method.getParameterTypes();
        for (int i = 0; arguments != null && i < types.length; i++) {
            if (types[i] == FrameSink.class || types[i] == Consumer.class) {
                arguments[i] = watched(types[i], arguments[i], thrownBySink);
            }
        }
        try {
            Object result = method.invoke(target, arguments);
            return method.getReturnType() == void.class ? null : checked(result, method);
        } catch (InvocationTargetException wrapped) {
            Throwable failure = wrapped.getTargetException();
            boolean expected = failure instanceof IOException
                    || failure instanceof UncheckedIOException
                    || failure instanceof InterruptedException
                    || failure instanceof OutOfMemoryError;
            throw expected || failure.equals(thrownBySink.get()) ? failure : blame.threw(failure);
        }
    }

    /** A sink is pfold's own code, so what it throws is not the plugin's fault, unless the frame was too short. */
    private Object watched(Class<?> type, Object sink, AtomicReference<Throwable> thrown) {
        return proxy(type, (unused, method, arguments) -> {
            if (type == Consumer.class) {
                checked(arguments[0], method);
            }
            try {
                return method.invoke(sink, arguments);
            } catch (InvocationTargetException wrapped) {
                if (!(wrapped.getTargetException() instanceof IndexOutOfBoundsException)) {
                    thrown.set(wrapped.getTargetException());
                }
                throw wrapped.getTargetException();
            }
        });
    }

    private Object checked(@Nullable Object result, Method method) {
        if (result == null || (result instanceof Double number && number.isNaN())) {
            throw blame.gave(result + " from " + method.getName() + "()");
        }
        if (result instanceof double[] frame && !Arrays.stream(frame).allMatch(Double::isFinite)) {
            throw blame.gave("a frame with NaN or an infinite value");
        }
        // What runs more of the plugin's code is guarded in turn.
        Class<?> type = method.getReturnType();
        if (type == Recording.class || type == Simulation.class) {
            boolean model = type == Simulation.class && result instanceof ModelSystem;
            return proxy(model ? ModelSystem.class : type, new GuardedCalls(blame, result));
        }
        if (result instanceof Optional<?> maybe && maybe.orElse(null) instanceof ToDoubleFunction<?> function) {
            return Optional.of(proxy(ToDoubleFunction.class, new GuardedCalls(blame, function)));
        }
        return result;
    }

    private static Object proxy(Class<?> type, InvocationHandler handler) {
        return Proxy.newProxyInstance(Plugin.class.getClassLoader(), new Class<?>[] {type}, handler);
    }
}
