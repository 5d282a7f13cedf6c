package io.pfold.plugins.cv;

import io.pfold.spi.Cv;
import io.pfold.spi.CvContext;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import io.pfold.spi.Residue;
import io.pfold.spi.Schema;
import io.pfold.spi.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BiPredicate;

/** The sines and cosines of a protein's torsions, residue by residue. */
public final class Dihedrals extends BuiltIn {

    public Dihedrals() {
        super("dihedrals([backbone|sidechain|both][, selection])", "sines and cosines of phi and psi, or of chi");
    }

    @Override
    public List<Cv> generate(List<String> arguments, CvContext context) {
        Arguments parsed = parse(arguments, context, 0, 2);
        String first = arguments.isEmpty() ? "" : arguments.get(0).toLowerCase(Locale.ROOT);
        boolean hasKind = List.of("backbone", "sidechain", "both").contains(first);
        if (!hasKind && arguments.size() == 2) {
            throw parsed.error("'" + arguments.get(0) + "' is not a kind of dihedral.");
        }
        Schema schema = context.schema();
        Topology topology = schema.topology()
                .orElseThrow(
                        () -> new InputException(
                                "dihedrals finds torsions by their atoms' names, but the input has none. Pass a topology with withTopology()."));
        BitSet selected = new BitSet();
        Arrays.stream(parsed.selection(hasKind ? 1 : 0, "all")).forEach(selected::set);
        List<Residue> residues = Residue.of(topology.atoms());
        List<Cv> cvs = new ArrayList<>();
        Optional<float[]> frame = context.firstFrame();
        // Chains that are numbered after a homologue skip numbers.
        BiPredicate<Residue, Residue> bonded = (one, next) -> one.isBondedTo(next)
                || (!Reading.isUpTo(context.options(), 1)
                        && one.isProtein()
                        && next.isProtein()
                        && frame.isPresent()
                        && Bonds.join(schema, one.find("C"), next.find("N"), frame.get()));
        for (int r = 0; r < residues.size(); r++) {
            Residue residue = residues.get(r);
            if (!selected.get(residue.start(), residue.end()).isEmpty() && residue.isProtein()) {
                if (!first.equals("sidechain")) {
                    addBackbone(schema, residues, r, bonded, cvs);
                }
                if (hasKind && !first.equals("backbone")) {
                    addSideChain(schema, residue, cvs);
                }
            }
        }
        if (cvs.isEmpty()) {
            throw new InputException(
                    "The selected residues have no such dihedral. Select amino acids with the usual atom names, or give the atoms, as in sin(dihedral(5,7,9,15)).");
        }
        return cvs;
    }

    /** CHARMM keeps caps inside the residue: CY and NT in a patched one, CLP to NR in its alanine dipeptide. */
    private static void addBackbone(
            Schema schema, List<Residue> residues, int r, BiPredicate<Residue, Residue> bonded, List<Cv> cvs) {
        Residue residue = residues.get(r);
        int n = residue.find("N", "NL");
        int ca = residue.find("CA");
        int c = residue.find("C", "CRP");
        int before = residue.find("CY", "CLP");
        if (before < 0 && r > 0 && bonded.test(residues.get(r - 1), residue)) {
            before = residues.get(r - 1).find("C");
        }
        int after = residue.find("NT", "NR");
        if (r + 1 < residues.size() && bonded.test(residue, residues.get(r + 1))) {
            after = residues.get(r + 1).find("N");
        }
        add(schema, "phi", new int[] {before, n, ca, c}, cvs);
        add(schema, "psi", new int[] {n, ca, c, after}, cvs);
    }

    private static void addSideChain(Schema schema, Residue residue, List<Cv> cvs) {
        // Past a branch or a ring (CD1, OD1, ND1) there is no further torsion.
        int delta = residue.find("CD", "SD");
        int[] chain = {
            residue.find("N"),
            residue.find("CA"),
            residue.find("CB"),
            residue.find("CG", "CG1", "OG", "OG1", "SG"),
            delta >= 0 ? delta : residue.find("CD1", "OD1", "ND1"),
            delta >= 0 ? residue.find("NE", "OE1", "CE") : -1,
            residue.find("CZ", "NZ")
        };
        for (int chi = 1; chi + 3 <= chain.length; chi++) {
            add(schema, "chi" + chi, Arrays.copyOfRange(chain, chi - 1, chi + 3), cvs);
        }
    }

    private static void add(Schema schema, String name, int[] atoms, List<Cv> cvs) {
        if (Arrays.stream(atoms).allMatch(atom -> atom >= 0)) {
            PlainCv angle = AtomCvs.dihedral(schema, atoms);
            String label = name + " " + AtomCvs.residueLabel(schema, atoms[1]);
            cvs.addAll(new PlainCv(angle.definition(), label, angle.inputs(), angle.formula()).onCircle(1));
        }
    }
}
