package io.pfold.core.input;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.input.expression.CvCompiler;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.Notices;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.Column;
import io.pfold.spi.Cv;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The CVs and states of an input, and which of a frame's values they need. */
public final class Features {
    /** Past this many, CVs that far outnumber their inputs are computed on demand. */
    static final int MOST_KEPT = 2000;

    /** From so many values of a frame, a few CVs are computed before chunks are made. Fewer would skip the checks of columns. */
    private static final int WIDE = 3000;

    /** Where a reader's role is missing, the names that earlier plugins gave these columns serve. */
    private static final Map<Column.Role, String> ENSEMBLE = Map.of(
            Column.Role.ENSEMBLE_LOG_WEIGHT,
            Series.ENSEMBLE_LOG_WEIGHT,
            Column.Role.ENSEMBLE_ITERATION,
            Series.ENSEMBLE_ITERATION,
            Column.Role.ENSEMBLE_RECYCLED,
            Series.ENSEMBLE_RECYCLED);

    /** A state with its condition, as text and compiled. */
    record State(String name, String text, Cv condition) {}

    private final Schema schema;
    private final List<String> specs;
    private final List<Cv> cvs;
    private final List<State> states = new ArrayList<>();
    private final Map<String, Cv> series = new LinkedHashMap<>();
    private final int[] needed;
    private final int[] slotOf;
    private final BitSet atomsOfStates = new BitSet();
    private final String choice;
    private final boolean narrows;
    private final Map<String, Integer> carried = new TreeMap<>();
    private final BitSet readByCvs = new BitSet();

    public Features(InputContext context, Plugins plugins) {
        schema = context.schema();
        InputSettings settings = context.plan().settings();
        CvCompiler compiler = new CvCompiler(plugins, context);

        BiConsumer<String, @Nullable String> addState = (name, text) -> {
            if (text != null) {
                states.add(new State(name, text, compiler.compileCondition(text)));
            }
        };
        addState.accept("A", settings.states().a());
        addState.accept("B", settings.states().b());
        settings.states().named().forEach(addState);
        states.forEach(state -> IntStream.of(state.condition.inputs())
                .filter(at -> at < schema.boxStart())
                .forEach(at -> atomsOfStates.set(at / 3)));
        DefaultCvs chosen = settings.cvs().isEmpty()
                ? DefaultCvs.of(context, compiler, atomsOfStates)
                : new DefaultCvs(settings.cvs(), "");
        specs = chosen.specs();
        choice = chosen.inWords();
        cvs = new Joined(specs.stream().map(spec -> compile(compiler, spec)).toList());
        settings.series().forEach((name, text) -> series.put(name, single(compiler, text)));
        // A list of all pairs has soon read every atom, and may have millions more to come.
        for (int i = 0; i < cvs.size() && readByCvs.nextClearBit(0) < schema.width(); i++) {
            mark(cvs.get(i), readByCvs);
        }
        BitSet all = (BitSet) readByCvs.clone();
        states.forEach(state -> mark(state.condition, all));
        series.values().forEach(cv -> mark(cv, all));
        for (int at = 0; at < schema.columns().size(); at++) {
            Column column = schema.columns().get(at);
            String name = ENSEMBLE.getOrDefault(column.role(), column.role() == Column.Role.OTHER ? column.name() : "");
            if (Series.ENSEMBLE.contains(name)) {
                carried.put(name, schema.columnStart() + at);
                all.set(schema.columnStart() + at);
            }
        }
        needed = all.stream().toArray();
        slotOf = new int[all.length()];
        for (int slot = 0; slot < needed.length; slot++) {
            slotOf[needed[slot]] = slot;
        }
        narrows = schema.atoms() > 0
                && needed.length >= WIDE
                && cvs.size() < needed.length / 8
                && !onDemand()
                && !outnumberInputs()
                && carried.isEmpty()
                && !settings.timing().uneven();
    }

    /** Says what the default CVs are, and warns of poor ones. */
    public void explain(Notices notices) {
        if (!choice.isEmpty()) {
            notices.note("The CVs are " + choice + ". Choose others with withCvs().");
        }
        IdenticalMolecules.warning(schema, cvs, atomsOfStates)
                .ifPresent(warning -> notices.warn("identical", () -> warning));
    }

    /** Whether {@link Narrowing} computes {@link #everything} as the frames are read. */
    boolean narrows() {
        return narrows;
    }

    List<Cv> everything() {
        return Stream.of(cvs.stream(), states.stream().map(State::condition), series.values().stream())
                .flatMap(each -> each)
                .toList();
    }

    /** The generator calls and expressions in force, the default included. */
    public List<String> specs() {
        return specs;
    }

    /** The default of the first release, which its checkpoints were fitted on. */
    public List<String> firstDefault() {
        return List.of(schema.atoms() > 0 ? DefaultCvs.DISTANCES : DefaultCvs.COLUMNS);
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

    /** The axes of the map and the observables, by the names of their series. */
    Map<String, Cv> series() {
        return series;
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
        return position < 0 || narrows ? -1 : slotOf[position];
    }

    /** The period of the column in a slot, or 0. */
    double period(int slot) {
        return needed[slot] < schema.columnStart()
                ? 0
                : schema.columns().get(needed[slot] - schema.columnStart()).period();
    }

    /** A slot in words, such as "column phi". */
    String describe(int slot) {
        int position = needed[slot];
        if (position >= schema.columnStart()) {
            return "column "
                    + schema.columns().get(position - schema.columnStart()).name();
        }
        return position >= schema.boxStart()
                ? "the box"
                : "xyz".charAt(position % 3) + " of atom " + (position / 3 + 1);
    }

    private int plainPosition(Cv cv) {
        int[] inputs = schema.columns().isEmpty() ? new int[0] : cv.inputs();
        int column = inputs.length == 1 ? inputs[0] - schema.columnStart() : -1;
        boolean plain = column >= 0
                && (cv.definition()
                                .equals(CvCompiler.quote(
                                        schema.columns().get(column).name()))
                        || cv.definition().equals("c" + (column + 1)));
        return plain ? inputs[0] : -1;
    }

    /** A periodic column that is named alone enters as its sine and cosine, as it does by default. */
    private List<Cv> compile(CvCompiler compiler, String spec) {
        List<Cv> made = compiler.compileSpec(spec);
        int position = made.size() == 1 ? plainPosition(made.get(0)) : -1;
        Column column = position < 0 ? null : schema.columns().get(position - schema.columnStart());
        return column != null && column.period() > 0
                ? compiler.compileSpec("columns(" + made.get(0).definition() + ")")
                : made;
    }

    private static Cv single(CvCompiler compiler, String text) {
        List<Cv> made = compiler.compileSpec(text);
        if (made.size() != 1) {
            throw new InputException("'" + text + "' is " + made.size()
                    + " CVs. Give one expression for each axis of withMap(), and for each withObservable().");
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
