package io.pfold.jmh;

import io.pfold.jmh.Timed.Work;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Runs benchmarks in short turns in one JVM, and prints a line of GFMA/s for each round. A shared machine drifts by a
 * third within seconds, so JMH's separate runs give ratios that are mostly noise; neighbouring turns drift alike.
 */
public final class Turns {
    private static final long TURN_NANOS = 15_000_000;
    private static final long WARM_NANOS = 6_000_000_000L;
    private static final long TIMED_NANOS = 24_000_000_000L;

    private Turns() {}

    /**
     * Takes any of {@code ceiling:THREADS}, {@code product:FUNCTIONS}, {@code SHAPE:THREADS} for a {@link WholePass}, and
     * {@code scalar:THREADS} for the wide one without vectors.
     */
    public static void main(String[] args) {
        List<DoubleSupplier> turns = Arrays.stream(args).map(Turns::turn).toList();
        repeat(turns, WARM_NANOS, unused -> {});
        repeat(turns, TIMED_NANOS, System.out::println);
    }

    private static void repeat(List<DoubleSupplier> turns, long nanos, Consumer<String> rounds) {
        for (long start = System.nanoTime(); System.nanoTime() - start < nanos; ) {
            rounds.accept(turns.stream().map(turn -> "" + turn.getAsDouble()).collect(Collectors.joining(" ")));
        }
    }

    private static DoubleSupplier turn(String subject) {
        String kind = subject.substring(0, subject.indexOf(':'));
        int number = Integer.parseInt(subject.substring(kind.length() + 1));
        if (kind.equals("ceiling")) {
            List<Ceiling> ceilings = Stream.generate(Ceiling::new).limit(number).toList();
            ceilings.forEach(Ceiling::fill);
            return () -> ceilings.parallelStream()
                    .mapToDouble(ceiling -> rate(ceiling::vector))
                    .sum();
        }
        if (kind.equals("product")) {
            Product product = new Product();
            product.functions = number;
            product.backend = "vector";
            product.prepare();
            return () -> rate(product::tile);
        }
        WholePass pass = new WholePass();
        boolean scalar = kind.equals("scalar");
        pass.shape = scalar ? "wide" : kind;
        pass.backend = scalar ? kind : "vector";
        pass.threads = number;
        pass.prepare();
        return () -> rate(pass::sum);
    }

    private static double rate(Consumer<Work> benchmark) {
        Work work = new Work();
        long start = System.nanoTime();
        long spent;
        do {
            benchmark.accept(work);
            spent = System.nanoTime() - start;
        } while (spent < TURN_NANOS);
        return (double) work.fma / spent;
    }
}
