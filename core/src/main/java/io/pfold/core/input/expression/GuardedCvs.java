package io.pfold.core.input.expression;

import io.pfold.core.input.plugin.PluginFailure;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.CvGenerator;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** The CVs of one generator call, still made on demand, with any failure reported by the generator's name. */
final class GuardedCvs extends AbstractList<Cv> implements RandomAccess {
    private final CvGenerator generator;
    private final int width;
    private final List<Cv> cvs;
    private final int size;

    GuardedCvs(CvGenerator generator, List<String> arguments, CvContext context) {
        this.generator = generator;
        width = context.schema().width();
        cvs = guard(() -> generator.generate(arguments, context));
        size = guard(cvs::size);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public Cv get(int index) {
        Objects.checkIndex(index, size);
        return new Guarded(guard(() -> cvs.get(index)));
    }

    private <T> T guard(Supplier<T> work) {
        try {
            return Objects.requireNonNull(work.get(), "it returned null");
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError e) {
            throw new PluginFailure(CvGenerator.class, generator).threw(e);
        }
    }

    private final class Guarded implements Cv {
        private final Cv cv;

        Guarded(Cv cv) {
            this.cv = cv;
        }

        @Override
        public String definition() {
            return guard(cv::definition);
        }

        @Override
        public String label() {
            return guard(cv::label);
        }

        @Override
        public int[] inputs() {
            return guard(() -> {
                int[] positions = cv.inputs();
                for (int position : positions) {
                    if (position < 0 || position >= width) {
                        throw new IndexOutOfBoundsException("it reads value " + position + " of a frame of " + width);
                    }
                }
                return positions;
            });
        }

        @Override
        public Optional<String> toPlumed(UnaryOperator<String> action) {
            return guard(() -> cv.toPlumed(action));
        }

        @Override
        public void compute(float[][] inputs, int frames, float[] out) {
            guard(() -> {
                cv.compute(inputs, frames, out);
                return out;
            });
        }
    }
}
