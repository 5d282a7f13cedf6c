package io.pfold.core.input.expression;

import io.pfold.spi.Cv;
import it.unimi.dsi.fastutil.ints.Int2IntMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** An expression as a stack program, run in double precision on a tile of frames at a time. */
final class ExpressionCv implements Cv {
    private static final int TILE = 512; // Longer saves dispatch, and takes cache.

    /** What a name or a call stands for. */
    sealed interface Leaf {}

    private sealed interface Instruction {}

    record Fixed(double value) implements Leaf, Instruction {}

    record Stored(int column) implements Leaf {}

    record Generated(Cv cv) implements Leaf {}

    private record PushInput(int slot) implements Instruction {}

    private record PushCall(int index) implements Instruction {}

    private record Operate(Operator operator) implements Instruction {}

    private record BoundCall(Cv cv, int[] slots) {}

    private final String definition;
    private final String label;
    private final List<Instruction> program = new ArrayList<>();
    private final List<BoundCall> calls = new ArrayList<>();
    private final Map<Leaf, PushCall> pushOfCall = new HashMap<>();
    private final IntArrayList positions = new IntArrayList();
    private final Int2IntMap slotOfPosition = new Int2IntOpenHashMap();
    private final int height;

    ExpressionCv(String definition, String label, Expr tree, Function<Expr, Leaf> resolve) {
        this.definition = definition;
        this.label = label;
        height = emit(tree, resolve);
    }

    @Override
    public String definition() {
        return definition;
    }

    @Override
    public String label() {
        return label;
    }

    @Override
    public int[] inputs() {
        return positions.toIntArray();
    }

    @Override
    public void compute(float[][] inputs, int frames, float[] out) {
        if (program.size() == 1 && program.get(0) instanceof PushInput) {
            System.arraycopy(inputs[0], 0, out, 0, frames);
            return;
        }
        float[][] called = new float[calls.size()][frames];
        for (int c = 0; c < called.length; c++) {
            BoundCall call = calls.get(c);
            float[][] own =
                    Arrays.stream(call.slots()).mapToObj(slot -> inputs[slot]).toArray(float[][]::new);
            call.cv().compute(own, frames, called[c]);
        }
        double[][] stack = new double[height][Math.min(TILE, frames)];
        for (int start = 0; start < frames; start += TILE) {
            int n = Math.min(TILE, frames - start);
            run(inputs, called, start, n, stack);
            for (int i = 0; i < n; i++) {
                out[start + i] = (float) stack[0][i];
            }
        }
    }

    private void run(float[][] inputs, float[][] called, int start, int n, double[][] stack) {
        int top = -1;
        for (Instruction instruction : program) {
            if (instruction instanceof Fixed fixed) {
                Arrays.fill(stack[++top], 0, n, fixed.value());
            } else if (instruction instanceof PushInput push) {
                widen(inputs[push.slot()], start, n, stack[++top]);
            } else if (instruction instanceof PushCall push) {
                widen(called[push.index()], start, n, stack[++top]);
            } else if (instruction instanceof Operate operate) {
                double[] last = stack[top];
                top -= operate.operator().arity() - 1;
                Arithmetic.apply(operate.operator(), stack[top], last, n);
            }
        }
    }

    private static void widen(float[] from, int start, int n, double[] to) {
        for (int i = 0; i < n; i++) {
            to[i] = from[start + i];
        }
    }

    /** Appends the instructions for a tree, and gives the height of stack that they need. */
    private int emit(Expr tree, Function<Expr, Leaf> resolve) {
        if (tree instanceof Expr.Apply apply) {
            int needed = 0;
            for (int i = 0; i < apply.operands().size(); i++) {
                needed = Math.max(needed, i + emit(apply.operands().get(i), resolve));
            }
            program.add(new Operate(apply.operator()));
            return needed;
        }
        Leaf leaf = resolve.apply(tree);
        if (leaf instanceof Fixed fixed) {
            program.add(fixed);
        } else if (leaf instanceof Stored stored) {
            program.add(new PushInput(slot(stored.column())));
        } else if (leaf instanceof Generated generated) {
            program.add(pushOfCall.computeIfAbsent(leaf, unused -> bind(generated.cv())));
        }
        return 1;
    }

    private PushCall bind(Cv cv) {
        calls.add(new BoundCall(cv, Arrays.stream(cv.inputs()).map(this::slot).toArray()));
        return new PushCall(calls.size() - 1);
    }

    private int slot(int position) {
        if (!slotOfPosition.containsKey(position)) {
            slotOfPosition.put(position, positions.size());
            positions.add(position);
        }
        return slotOfPosition.get(position);
    }
}
