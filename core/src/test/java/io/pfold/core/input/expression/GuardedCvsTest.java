package io.pfold.core.input.expression;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;

class GuardedCvsTest {
    private record Faulty(Supplier<List<Cv>> cvs) implements CvGenerator {
        @Override
        public String name() {
            return "faulty";
        }

        @Override
        public String description() {
            return "fails";
        }

        @Override
        public List<Cv> generate(List<String> arguments, CvContext context) {
            return cvs.get();
        }
    }

    private record Overrunning(String definition, int[] inputs) implements Cv {
        @Override
        public void compute(float[][] values, int frames, float[] out) {
            out[frames] = 1;
        }
    }

    @Test
    void everyFailureNamesThePlugin() {
        assertNamed(() -> guarded(() -> null), "null");
        assertNamed(() -> guarded(() -> List.<Cv>of().subList(0, 1)), "IndexOutOfBounds");
        assertNamed(
                () -> guarded(() -> List.of(new Overrunning("", new int[] {1})))
                        .get(0)
                        .inputs(),
                "value 1 of");
        assertNamed(
                () -> Fixtures.value(
                        guarded(() -> List.of(new Overrunning("", new int[] {0})))
                                .get(0),
                        1),
                "ArrayIndexOutOfBounds");
    }

    private static List<Cv> guarded(Supplier<List<Cv>> cvs) {
        return new GuardedCvs(new Faulty(cvs), List.of(), new Fixtures.Context(Fixtures.table("x"), Map.of()));
    }

    private static void assertNamed(ThrowingCallable work, String cause) {
        assertThatThrownBy(work).isInstanceOf(InputException.class).hasMessageContainingAll("'faulty'", cause);
    }
}
