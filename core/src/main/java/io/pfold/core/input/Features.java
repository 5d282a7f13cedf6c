package io.pfold.core.input;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.input.expression.CvCompiler;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.Column;
import io.pfold.spi.Cv;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;

/** The CVs and states of an input, and which of a frame's values they need. */
public final class Features {
    /** Past this many, CVs that far outnumber their inputs are computed on demand. */
    static final int MOST_KEPT = 2000;

    private static final String DISTANCES = "distances()";
    private static final String COLUMNS = "columns()";

    /** Past this many, the default takes one atom of each amino acid, and the heavy atoms of all else. */
    private static final int MOST_DISTANCES = 100_000;

    private static final String COARSE_DISTANCES = "distances(solute and not hydrogen and (name CA or not protein))";
    private static final String TORSIONS = "torsions()";

    /** A state with its condition, as text and compiled. */
    record State(String name, String text, Cv condition) {}

    private final Schema schema;
    private final List<String> specs;
    private final List<Cv> cvs;
    private final List<State> states = new ArrayList<>();
    private final List<Cv> map;
    private final int[] needed;
    private final int[] slotOf;
    private final Map<String, Integer> carried = new TreeMap<>();
    private final BitSet readByCvs = new BitSet();

    public Features(InputContext context, Plugins plugins) {
        schema = context.schema();
        InputSettings settings = context.plan().settings();
        CvCompiler compiler = new CvCompiler(plugins, context);
        specs = settings.cvs().isEmpty() ? defaults(schema, compiler) : settings.cvs();
        cvs = new Joined(specs.stream().map(spec -> compile(compiler, spec)).toList());
        BiConsumer<String, @Nullable String> addState = (name, text) -> {
            if (text != null) {
                states.add(new State(name, text, compiler.compileCondition(text)));
            }
        };
        addState.accept("A", settings.states().a());
        addState.accept("B", settings.states().b());
        settings.states().named().forEach(addState);
        map = settings.map().stream().map(text -> single(compiler, text)).toList();
        // A list of all pairs has soon read every atom, and may have millions more to come.
        for (int i = 0; i < cvs.size() && readByCvs.nextClearBit(0) < schema.width(); i++) {
            mark(cvs.get(i), readByCvs);
        }
        BitSet all = (BitSet) readByCvs.clone();
        states.forEach(state -> mark(state.condition, all));
        map.forEach(cv -> mark(cv, all));
        for (int at = 0; at < schema.columns().size(); at++) {
            Column column = schema.columns().get(at);
            if (column.role() == Column.Role.OTHER && Series.ENSEMBLE.contains(column.name())) {
                carried.put(column.name(), at);
                all.set(at);
            }
        }
        needed = all.stream().toArray();
        slotOf = new int[all.length()];
        for (int slot = 0; slot < needed.length; slot++) {
            slotOf[needed[slot]] = slot;
        }
    }

    /** The generator calls and expressions in force, the default included. */
    public List<String> specs() {
        return specs;
    }

    /** The default of the first release, which its checkpoints were fitted on. */
    public List<String> firstDefault() {
        return List.of(schema.atoms() > 0 ? DISTANCES : COLUMNS);
    }

    /** The CVs in the order of their indices. The list may be very long and makes its elements on demand. */
    public List<Cv> cvs() {
        return cvs;
    }

    /** Whether chunks keep the CVs' inputs in place of the CVs. */
    public boolean onDemand() {
        return cvs.size() > MOST_KEPT && outnumberInputs();
    }

    boolean outnumberInputs() {
        return cvs.size() > 2L * readByCvs.cardinality();
    }

    /** Whether a CV of coordinates takes at most two atoms, as a distance or a contact does. */
    static boolean isCheap(Cv cv) {
        return cv.inputs().length <= 2 * 3 + Schema.BOX_VALUES;
    }

    List<State> states() {
        return states;
    }

    List<Cv> map() {
        return map;
    }

    /** The positions in a frame of the values to keep. A value's index here is its slot. */
    int[] needed() {
        return needed;
    }

    /** Hands over the name and the slot of each column that becomes a series as it is. */
    void forEachCarried(ObjIntConsumer<String> visitor) {
        carried.forEach((name, at) -> visitor.accept(name, slotOf[at]));
    }

    boolean isReadByCvs(int slot) {
        return readByCvs.get(needed[slot]);
    }

    /** Computes a CV from columns given by slot. */
    void compute(Cv cv, IntFunction<float[]> columns, int frames, float[] out) {
        int[] positions = cv.inputs();
        float[][] inputs = new float[positions.length][];
        Arrays.setAll(inputs, i -> columns.apply(slotOf[positions[i]]));
        cv.compute(inputs, frames, out);
    }

    /** The slot of the column that a CV merely repeats, or −1. */
    int plainSlot(Cv cv) {
        int position = plainPosition(cv);
        return position < 0 ? -1 : slotOf[position];
    }

    /** The period of the column in a slot, or 0. */
    double period(int slot) {
        return schema.atoms() > 0 ? 0 : schema.columns().get(needed[slot]).period();
    }

    /** A slot in words, such as "column phi". */
    String describe(int slot) {
        int position = needed[slot];
        if (schema.atoms() == 0) {
            return "column " + schema.columns().get(position).name();
        }
        return position >= schema.boxStart()
                ? "the box"
                : "xyz".charAt(position % 3) + " of atom " + (position / 3 + 1);
    }

    private static List<String> defaults(Schema schema, CvCompiler compiler) {
        if (schema.atoms() == 0) {
            List<String> observables = schema.columns().stream()
                    .filter(column -> column.role() == Column.Role.VALUE && !Bookkeeping.isNoCv(column))
                    .map(column -> "columns(" + CvCompiler.quote(column.name()) + ")")
                    .toList();
            return observables.isEmpty() || schema.columns().stream().noneMatch(Bookkeeping::isNoCv)
                    ? List.of(COLUMNS)
                    : observables;
        }
        String distances = schema.topology().isPresent()
                        && count(compiler, DISTANCES) > MOST_DISTANCES
                        && count(compiler, COARSE_DISTANCES) > 0
                ? COARSE_DISTANCES
                : DISTANCES;
        // Beads have no torsions, nor do a few atoms or very many.
        return count(compiler, TORSIONS) > 0 ? List.of(distances, TORSIONS) : List.of(distances);
    }

    /** If the file is at fault, reading it will say so. */
    private static int count(CvCompiler compiler, String spec) {
        try {
            return compiler.compileSpec(spec).size();
        } catch (InputException none) {
            return 0;
        }
    }

    private int plainPosition(Cv cv) {
        int[] inputs = schema.atoms() == 0 ? cv.inputs() : new int[0];
        boolean plain = inputs.length == 1
                && (cv.definition()
                                .equals(CvCompiler.quote(
                                        schema.columns().get(inputs[0]).name()))
                        || cv.definition().equals("c" + (inputs[0] + 1)));
        return plain ? inputs[0] : -1;
    }

    /** A periodic column that is named alone enters as its sine and cosine, as it does by default. */
    private List<Cv> compile(CvCompiler compiler, String spec) {
        List<Cv> made = compiler.compileSpec(spec);
        int position = made.size() == 1 ? plainPosition(made.get(0)) : -1;
        Column column = position < 0 ? null : schema.columns().get(position);
        return column != null && column.period() > 0
                ? compiler.compileSpec("columns(" + made.get(0).definition() + ")")
                : made;
    }

    private static Cv single(CvCompiler compiler, String text) {
        List<Cv> made = compiler.compileSpec(text);
        if (made.size() != 1) {
            throw new InputException("withMap() names '" + text + "', which is " + made.size()
                    + " CVs. Give one expression for each axis.");
        }
        return made.get(0);
    }

    private static void mark(Cv cv, BitSet positions) {
        for (int position : cv.inputs()) {
            positions.set(position);
        }
    }

    /** Several lists as one, without touching their elements. */
    private static final class Joined extends AbstractList<Cv> implements RandomAccess {
        private final List<List<Cv>> lists;
        private final int[] ends;

        Joined(List<List<Cv>> lists) {
            this.lists = lists;
            ends = new int[lists.size()];
            long total = 0;
            for (int i = 0; i < ends.length; i++) {
                total += lists.get(i).size();
                if (total > Integer.MAX_VALUE) {
                    throw new InputException("There are over " + Integer.MAX_VALUE + " CVs. Select fewer atoms.");
                }
                ends[i] = (int) total;
            }
        }

        @Override
        public int size() {
            return ends[ends.length - 1];
        }

        @Override
        public Cv get(int index) {
            int found = Arrays.binarySearch(ends, index);
            int list = found >= 0 ? found + 1 : -found - 1;
            return lists.get(list).get(list == 0 ? index : index - ends[list - 1]);
        }
    }
}
