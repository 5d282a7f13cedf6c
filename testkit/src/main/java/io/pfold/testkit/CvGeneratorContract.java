package io.pfold.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.pfold.spi.Atom;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Structure;
import io.pfold.spi.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/**
 * The tests that a {@link CvGenerator} must pass. Its CVs are computed on random frames, without a periodic box and in
 * a tilted one. Whether their values are the right ones is for your own tests, which can call {@link #generate}.
 */
public abstract class CvGeneratorContract extends PluginContract<CvGenerator> {
    private static final int FRAMES = 37;
    private static final float UNWRITTEN = Float.NaN;
    private static final float[] BOX = {5, 0, 0, 1, 5, 0, -1, 2, 5};
    private static final String NONSENSE = "?!";

    /** For subclasses. */
    protected CvGeneratorContract() {
        super(CvGenerator.class);
    }

    /** {@return the arguments of a call that works on {@link #schema()}} */
    protected abstract List<String> arguments();

    /** {@return what the frames hold; by default three alanines, each with the atoms N, CA, CB, C and O, then Na⁺, Cl⁻ and four waters} */
    protected Schema schema() {
        List<Atom> atoms = new ArrayList<>();
        for (int residue = 0; residue < 3; residue++) {
            for (String name : List.of("N", "CA", "CB", "C", "O")) {
                atoms.add(new Atom(name, name.substring(0, 1), "ALA", residue + 1, residue, "A"));
            }
        }
        atoms.add(new Atom("NA", "Na", "NA", 4, 3, "B"));
        atoms.add(new Atom("CL", "Cl", "CL", 5, 4, "B"));
        for (int residue = 5; residue < 9; residue++) {
            for (String name : List.of("HW1", "OW", "HW2")) {
                atoms.add(new Atom(name, name.substring(0, 1), "SOL", residue + 1, residue, "B"));
            }
        }
        return Schema.ofTopology(new Topology(atoms));
    }

    /**
     * Stands in for a reference file.
     *
     * @param file the name among the arguments
     * @return by default the atoms of {@link #schema()} at random places
     */
    protected Structure structure(String file) {
        Topology topology = schema().topology().orElseThrow(() -> new InputException("Cannot read " + file + "."));
        return new Structure(topology, randomValues(-1, 3 * topology.atoms().size()));
    }

    /**
     * Calls the generator on {@link #schema()}.
     *
     * @param arguments the arguments of the call
     * @return its CVs
     */
    protected final List<Cv> generate(List<String> arguments) {
        return plugin().generate(arguments, new CvContext() {
            @Override
            public Schema schema() {
                return CvGeneratorContract.this.schema();
            }

            @Override
            public Structure structure(String file) {
                return CvGeneratorContract.this.structure(file);
            }

            /** A zigzag whose steps are as long as a bond. */
            @Override
            public Optional<float[]> firstFrame() {
                float[] frame = new float[schema().width()];
                for (int atom = 0; atom < schema().atoms(); atom++) {
                    boolean water = schema().topology().isPresent()
                            && schema().topology()
                                    .orElseThrow()
                                    .atoms()
                                    .get(atom)
                                    .residueName()
                                    .equals("SOL");
                    frame[3 * atom] = atom == 0 ? 0 : frame[3 * atom - 3] + (water ? 0.06f : 0.125f);
                    frame[3 * atom + 1] = 0.08f * (atom % 2);
                }
                return Optional.of(frame);
            }
        });
    }

    /** {@return whether the CVs stay the same when any atom moves by a box vector; if so, that is tested} */
    protected boolean takesNearestImages() {
        return false;
    }

    @Test
    final void worksInAPeriodicBox() {
        for (Cv cv : generate(arguments())) {
            float[] whole = compute(cv, inBox(cv, false), FRAMES);
            float[] split = compute(cv, inBox(cv, true), FRAMES);
            for (int t = 0; t < FRAMES; t++) {
                assertTrue(Float.isFinite(whole[t]), cv.definition() + " gave " + whole[t] + " in a box");
                if (takesNearestImages()) {
                    assertEquals(
                            whole[t],
                            split[t],
                            2e-3 * (1 + Math.abs(whole[t])),
                            cv.definition() + " changed when atoms moved by box vectors");
                }
            }
        }
    }

    @Test
    final void hasANameThatExpressionsCanCall() {
        assertTrue(plugin().name().matches("[a-z_]\\w*"), "in an expression, - subtracts and a digit starts a number");
    }

    @Test
    final void makesTheSameDistinctCvsEveryTime() {
        List<String> definitions = definitions();
        assertFalse(definitions.isEmpty(), "there is no CV");
        assertEquals(definitions.stream().distinct().toList(), definitions, "two CVs share a definition");
        assertEquals(definitions, definitions());
    }

    /**
     * A saved model holds nothing else. Definitions other than one plain call need pfold's parser, and are passed over.
     */
    @Test
    final void aDefinitionMakesItsCvAgain() {
        Pattern plainCall = Pattern.compile(Pattern.quote(plugin().name()) + "\\(([^()\"'`]+)\\)");
        for (Cv cv : generate(arguments())) {
            assertFalse(cv.definition().isBlank() || cv.label().isBlank(), "a definition or a label is blank");
            Matcher call = plainCall.matcher(cv.definition());
            if (call.matches()) {
                List<Cv> again = generate(List.of(call.group(1).trim().split(" *, *", -1)));
                assertEquals(1, again.size(), "the CVs that " + cv.definition() + " makes");
                assertArrayEquals(values(cv), values(again.get(0)), cv.definition());
            }
        }
    }

    @Test
    final void aValueIsFiniteAndDependsOnItsOwnFrameAlone() {
        for (Cv cv : generate(arguments())) {
            float[][] inputs = inputs(cv);
            float[] together = compute(cv, inputs, FRAMES);
            assertArrayEquals(inputs(cv), inputs, cv.definition() + " changed its inputs");
            for (int t = 0; t < FRAMES; t++) {
                assertTrue(Float.isFinite(together[t]), cv.definition() + " gave " + together[t]);
                for (float[] input : inputs) {
                    input[0] = input[t];
                }
                float[] alone = compute(cv, inputs, 1);
                assertEquals(together[t], alone[0], 1e-5 * (1 + Math.abs(together[t])), cv.definition());
                assertEquals(UNWRITTEN, alone[1], cv.definition() + " wrote past the last frame");
            }
        }
    }

    @Test
    final void givesTheSameValuesOnAnyThread() throws InterruptedException, ExecutionException {
        List<Cv> cvs = generate(arguments());
        assertRepeatable(() -> cvs.stream().map(this::values).toArray());
    }

    @Test
    final void refusesNonsenseWithAnInputException() {
        List<String> nonsense = new ArrayList<>(arguments());
        nonsense.replaceAll(argument -> NONSENSE);
        nonsense.add(NONSENSE);
        assertThrows(InputException.class, () -> generate(nonsense), "the arguments " + nonsense);
    }

    private List<String> definitions() {
        return generate(arguments()).stream().map(Cv::definition).toList();
    }

    private float[] values(Cv cv) {
        return compute(cv, inputs(cv), FRAMES);
    }

    private float[][] inputs(Cv cv) {
        Schema schema = schema();
        return Arrays.stream(cv.inputs())
                .mapToObj(position -> {
                    assertTrue(position >= 0 && position < schema.width(), "a frame has no value " + position);
                    boolean box = schema.atoms() > 0 && position >= schema.boxStart();
                    return box ? new float[FRAMES] : randomValues(position, FRAMES);
                })
                .toArray(float[][]::new);
    }

    /** The frames in a box that grows from one to the next, with the atoms together or scattered over its images. */
    private float[][] inBox(Cv cv, boolean scattered) {
        Schema schema = schema();
        int[] positions = cv.inputs();
        float[][] inputs = inputs(cv);
        for (int i = 0; i < inputs.length && schema.atoms() > 0; i++) {
            int at = positions[i];
            for (int t = 0; t < FRAMES; t++) {
                float scale = 1 + t / 64f;
                if (at >= schema.boxStart()) {
                    inputs[i][t] = scale * BOX[at - schema.boxStart()];
                } else if (scattered) {
                    inputs[i][t] += scale * (at / 3 % 2 * 2 - 1) * BOX[3 * ((at / 3 + t) % 3) + at % 3];
                }
            }
        }
        return inputs;
    }

    private static float[] compute(Cv cv, float[][] inputs, int frames) {
        float[] out = new float[FRAMES];
        Arrays.fill(out, UNWRITTEN);
        cv.compute(inputs, frames, out);
        return out;
    }

    private static float[] randomValues(int seed, int count) {
        // Neighbouring seeds would otherwise start with nearly the same number.
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = random.nextFloat();
        }
        return values;
    }
}
