package io.pfold.plugins.cv;

import io.pfold.plugins.geometry.CellList;
import io.pfold.plugins.geometry.Separations;
import io.pfold.spi.Atom;
import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.Schema;
import io.pfold.spi.Structure;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The fraction of native contacts, Q, of Best, Hummer and Eaton (PNAS 110, 17874, 2013). */
public final class NativeContacts extends BuiltIn {
    private static final float CUTOFF = 0.45f;
    private static final float SLACK = 1.8f;
    private static final double STEEPNESS = 50; // Per nm.
    private static final int RESIDUES_APART = 3;

    /** The atoms are places in the selection. */
    private record Native(int one, int other, float length) {}

    public NativeContacts() {
        super(
                "native_contacts(\"file\"[, selection[, cutoff[, lambda]]])",
                "the fraction of a reference's contacts that are formed");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        Arguments parsed = parse(arguments, context, 1, 4);
        String file = arguments.get(0);
        Structure structure = context.structure(file);
        Schema given = context.schema();
        // A reference of the whole system can lend its names.
        Schema schema =
                given.topology().isEmpty() && structure.topology().atoms().size() == given.atoms()
                        ? Schema.ofTopology(structure.topology())
                        : given;
        Group group = Group.of(arguments.size() > 1 ? arguments.get(1) : "solute and not hydrogen", schema);
        float cutoff = arguments.size() > 2 ? Arguments.length(arguments.get(2)) : CUTOFF;
        float slack = arguments.size() > 3 ? Arguments.length(arguments.get(3)) : SLACK;
        List<Native> contacts = find(
                new Reference(file, structure, schema, group.typed(), group.atoms()), group.atoms().length, cutoff);
        if (contacts.isEmpty()) {
            throw parsed.error(file + " has no contact within " + cutoff
                    + " nm between residues over three apart. For beads, try a cutoff of 0.8 and a lambda of 1.2.");
        }
        boolean byNumber = List.of(given.atoms(), group.atoms().length)
                .contains(structure.topology().atoms().size());
        return List.of(new GroupCv(
                "native_contacts(" + Group.quoted(file) + ", "
                        + (byNumber ? group.definition() : Group.quoted(group.typed())) + ", " + cutoff + ", " + slack
                        + ")",
                "fraction of the " + contacts.size() + " native contacts of " + file,
                schema.positions(group.atoms()),
                (in, frames, out) -> compute(contacts, slack, in, frames, out),
                action -> Optional.of(action.apply(inPlumed(contacts, group.atoms(), slack)) + "/" + contacts.size())));
    }

    private static List<Native> find(Reference reference, int size, float cutoff) {
        int[] all = IntStream.range(0, size).toArray();
        List<Native> contacts = new ArrayList<>();
        new CellList(all, all, cutoff).forEachPair(reference.asInputs(), 0, (one, other, square) -> {
            Atom first = reference.atom(one);
            Atom second = reference.atom(other);
            if (one < other
                    && (second.residueIndex() - first.residueIndex() > RESIDUES_APART
                            || !first.chain().equals(second.chain()))) {
                contacts.add(new Native(one, other, (float) Math.sqrt(square)));
            }
        });
        contacts.sort(Comparator.comparingInt(Native::one).thenComparingInt(Native::other));
        return contacts;
    }

    private static void compute(List<Native> contacts, float slack, float[][] in, int frames, float[] out) {
        Separations pairs = new Separations(in, frames);
        float[] squares = new float[frames];
        double[] sums = new double[frames];
        for (Native contact : contacts) {
            pairs.squares(contact.one, contact.other, squares);
            for (int f = 0; f < frames; f++) {
                double past = STEEPNESS * (Math.sqrt(squares[f]) - slack * contact.length);
                // Most contacts are fully formed or broken, and need no exponential.
                sums[f] += past < -17 ? 1 : past > 17 ? 0 : 1 / (1 + Math.exp(past));
            }
        }
        IntStream.range(0, frames).forEach(f -> out[f] = (float) (sums[f] / contacts.size()));
    }

    private static String inPlumed(List<Native> contacts, int[] atoms, float slack) {
        StringBuilder action = new StringBuilder("CONTACTMAP SUM");
        for (int k = 0; k < contacts.size(); k++) {
            Native contact = contacts.get(k);
            action.append(" ATOMS" + (k + 1) + "=" + (atoms[contact.one] + 1) + "," + (atoms[contact.other] + 1))
                    .append(" SWITCH" + (k + 1) + "={Q R_0=0.01 BETA=" + STEEPNESS + " LAMBDA=" + slack + " REF="
                            + contact.length + "}");
        }
        return action.toString();
    }
}
