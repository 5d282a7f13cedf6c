package io.pfold.spi;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** A run of atoms with one residue index, and what kind of thing they are. */
public final class Residue {
    private static final Set<String> AMINO_ACIDS = words("""
            ALA ARG ASN ASP CYS GLN GLU GLY HIS ILE LEU LYS MET PHE PRO SER THR TRP TYR VAL
            ASH CYM CYX GLH HID HIE HIP HYP LYN ARN HSD HSE HSP LSN ALAD
            ARGN ASN1 ASPH ASPP CYS1 CYS2 CYSH GLUH GLUP HIS1 HISA HISB HISD HISE HISH LYSH LYSN
            AIB MSE NLE ORN PYL SEC SEP TPO PTR""");
    private static final Set<String> OPENING_CAPS = words("ACE FOR");
    private static final Set<String> CLOSING_CAPS = words("NME NMA NAC NH2 NHE CT3");
    private static final Set<String> WATERS = words("""
            HOH H2O WAT SOL DOD D2O TIP TIP2 TIP3 TIP4 TIP5 TIP3P TIP4P TIP5P TP3 TP4 TP5 T3P T4P T4E T5P
            SPC SPCE SPE OPC OPC3 SWM4 HO4 HO5 W SW TW PW WF""");

    /** Two tails and a head group, as CHARMM and Martini name them; sterols, sphingomyelins, and AMBER's pieces of a lipid. */
    private static final Pattern LIPID = Pattern.compile(
            "(D[ABDEGILMNOPSTUVXY]|P[AGILMORSUY]|S[ADLO]|[LMOY][OP])P[ACEGIS]|CHOL|CHL1?|ERG|[PSDN]SM|DPSM|POP[123I]|PA|OL|PC|PE|PGR|MY|ST|LAL");

    private static final Set<String> IONS = words("""
            LI NA K RB CS MG CA SR BA ZN CD CU FE MN CO NI F CL BR I IOD
            LIT SOD POT RUB CES CAL BAR CLA ION IB IP IM CIO""");

    private final List<Atom> all;
    private final int start;
    private final int end;
    private final String name;

    private Residue(List<Atom> all, int start, int end) {
        this.all = all;
        this.start = start;
        this.end = end;
        name = all.get(start).residueName().toUpperCase(Locale.ROOT);
    }

    /**
     * Groups atoms.
     *
     * @param atoms those of a topology
     * @return their residues, in order
     */
    public static List<Residue> of(List<Atom> atoms) {
        List<Residue> residues = new ArrayList<>();
        for (int start = 0, end = 1; end <= atoms.size(); end++) {
            if (end == atoms.size()
                    || atoms.get(end).residueIndex() != atoms.get(start).residueIndex()) {
                residues.add(new Residue(atoms, start, end));
                start = end;
            }
        }
        return residues;
    }

    /** {@return its first atom, from 0} */
    public int start() {
        return start;
    }

    /** {@return the atom after its last} */
    public int end() {
        return end;
    }

    /**
     * Finds an atom.
     *
     * @param names those that it may have, the preferred one first
     * @return its number from 0, or -1
     */
    public int find(String... names) {
        for (String wanted : names) {
            for (int a = start; a < end; a++) {
                if (all.get(a).name().equalsIgnoreCase(wanted)) {
                    return a;
                }
            }
        }
        return -1;
    }

    /** {@return whether it is an amino acid or a cap, by its name (NALA and CALA are chain ends) or its backbone} */
    public boolean isProtein() {
        return AMINO_ACIDS.contains(name)
                || OPENING_CAPS.contains(name)
                || CLOSING_CAPS.contains(name)
                || ((name.startsWith("N") || name.startsWith("C")) && AMINO_ACIDS.contains(name.substring(1)))
                || (find("N") >= 0 && find("CA") >= 0 && find("C") >= 0 && find("O") >= 0);
    }

    /** {@return whether it has a name that force fields give water} */
    public boolean isWater() {
        return WATERS.contains(name);
    }

    /** {@return whether it has a name that force fields give the lipids of a membrane} */
    public boolean isLipid() {
        return LIPID.matcher(name).matches();
    }

    /** {@return whether it is one atom with an ion's name, whatever charge follows, as in Na+ or ZN2} */
    public boolean isIon() {
        return end - start == 1 && IONS.contains(name.replaceAll("[\\d+-]", ""));
    }

    /**
     * Compares chains.
     *
     * @param other another residue of the topology
     * @return whether both are in one chain
     */
    public boolean sharesChainWith(Residue other) {
        return all.get(start).chain().equals(all.get(other.start).chain());
    }

    /**
     * Looks for a peptide bond, by names and numbers alone.
     *
     * @param next the residue after this one
     * @return whether one joins them
     */
    public boolean isBondedTo(Residue next) {
        // A number repeats where a file uses insertion codes.
        long step = (long) all.get(next.start).residueNumber() - all.get(start).residueNumber();
        return (step == 0 || step == 1)
                && sharesChainWith(next)
                && isProtein()
                && next.isProtein()
                && !CLOSING_CAPS.contains(name)
                && !OPENING_CAPS.contains(next.name)
                && find("OXT", "OT2", "OC2", "NT", "NR") < 0
                && (find("O") >= 0 || find("O2") < 0);
    }

    private static Set<String> words(String text) {
        return Set.of(text.split("\\s+"));
    }
}
