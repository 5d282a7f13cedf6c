package io.pfold.plugins.selection;

import io.pfold.spi.Atom;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;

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
            SPC SPCE SPE OPC OPC3 SWM4 HO4 HO5 W PW WF""");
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

    /** Its first atom, from 0. */
    public int start() {
        return start;
    }

    /** The atom after its last. */
    public int end() {
        return end;
    }

    /** The atom with the first of these names that it has, or -1. */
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

    /** An amino acid or a cap, known by its name (NALA and CALA are chain ends) or by its backbone atoms. */
    public boolean isProtein() {
        return AMINO_ACIDS.contains(name)
                || OPENING_CAPS.contains(name)
                || CLOSING_CAPS.contains(name)
                || ((name.startsWith("N") || name.startsWith("C")) && AMINO_ACIDS.contains(name.substring(1)))
                || (find("N") >= 0 && find("CA") >= 0 && find("C") >= 0 && find("O") >= 0);
    }

    public boolean isWater() {
        return WATERS.contains(name);
    }

    /** One atom with an ion's name, whatever charge follows it, as in Na+ or ZN2. */
    public boolean isIon() {
        return end - start == 1 && IONS.contains(name.replaceAll("[\\d+-]", ""));
    }

    public boolean sharesChainWith(Residue other) {
        return all.get(start).chain().equals(all.get(other.start).chain());
    }

    /** Whether a peptide bond joins this residue to the next, judged by names and numbers alone. */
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
