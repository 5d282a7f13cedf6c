package io.pfold.core.engine.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import io.pfold.spi.InputException;
import java.lang.management.ManagementFactory;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Chooses the backend. Nothing here touches the Vector API, so it loads without the incubator module. */
public final class Kernels {
    static final String VECTOR_MODULE = "jdk.incubator.vector";

    private static final Kernel SCALAR = new ScalarKernel();
    private static final AtomicBoolean TOLD = new AtomicBoolean();

    private Kernels() {}

    /**
     * The kernel for {@code auto}, {@code vector} or {@code scalar}.
     *
     * @param notice told, once in the life of the JVM, why {@code auto} fell back to scalar code
     */
    public static Kernel select(String backend, Consumer<String> notice) {
        if (backend.equals("scalar")) {
            return SCALAR;
        }
        if (!backend.equals("auto") && !backend.equals("vector")) {
            throw new InputException("There is no backend named '" + backend + "'. Choose auto, vector or scalar.");
        }
        Probe probe = Probe.RESULT;
        if (probe.kernel() != null) {
            return probe.kernel();
        }
        if (backend.equals("vector")) {
            throw new InputException("The vector backend cannot load: " + probe.obstacle() + ".");
        }
        if (!TOLD.getAndSet(true)) {
            notice.accept("pfold is using its slower scalar backend: " + probe.obstacle() + ".");
        }
        return SCALAR;
    }

    static @Nullable Kernel vectorKernel() {
        return Probe.RESULT.kernel();
    }

    private record Probe(@Nullable Kernel kernel, String obstacle) {
        static final Probe RESULT = run();

        private static Probe run() {
            if (ModuleLayer.boot().findModule(VECTOR_MODULE).isEmpty()) {
                return new Probe(null, "start Java with --add-modules " + VECTOR_MODULE);
            }
            // Either of these would run the Vector API as objects, a hundred times slower than plain loops.
            String mode = System.getProperty("java.vm.info", "");
            if (mode.contains("interpreted") || mode.contains("emulated-client")) {
                return new Probe(null, "the optimising compiler is off; drop -Xint or -XX:TieredStopAtLevel");
            }
            if (lacksFusedMultiplyAdd()) {
                return new Probe(null, "the processor has no fused multiply-add; use the scalar backend");
            }
            try {
                Class<?> type = Class.forName(Kernels.class.getPackageName() + ".VectorKernel");
                return new Probe((Kernel) type.getDeclaredConstructor().newInstance(), "");
            } catch (ReflectiveOperationException | LinkageError e) {
                return new Probe(null, String.valueOf(e.getCause() != null ? e.getCause() : e));
            }
        }

        private static boolean lacksFusedMultiplyAdd() {
            try {
                HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
                return vm != null && vm.getVMOption("UseFMA").getValue().equals("false");
            } catch (IllegalArgumentException | LinkageError notHotSpot) {
                return false;
            }
        }
    }
}
