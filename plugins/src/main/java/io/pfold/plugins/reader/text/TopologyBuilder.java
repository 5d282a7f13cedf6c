package io.pfold.plugins.reader.text;

import io.pfold.plugins.reader.io.Numbers;
import io.pfold.spi.Atom;
import io.pfold.spi.Schema;
import io.pfold.spi.Topology;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** Collects atoms, numbering their residues and inferring missing elements. */
final class TopologyBuilder {
    private static final Map<String, String> IONS = Map.ofEntries(
            Map.entry("NA", "Na"),
            Map.entry("SOD", "Na"),
            Map.entry("CL", "Cl"),
            Map.entry("CLA", "Cl"),
            Map.entry("POT", "K"),
            Map.entry("MG", "Mg"),
            Map.entry("CA", "Ca"),
            Map.entry("CAL", "Ca"),
            Map.entry("ZN", "Zn"),
            Map.entry("FE", "Fe"),
            Map.entry("MN", "Mn"),
            Map.entry("CU", "Cu"),
            Map.entry("LI", "Li"),
            Map.entry("LIT", "Li"),
            Map.entry("CS", "Cs"),
            Map.entry("CES", "Cs"),
            Map.entry("RB", "Rb"),
            Map.entry("BR", "Br"),
            Map.entry("HG", "Hg"),
            Map.entry("CD", "Cd"),
            Map.entry("NI", "Ni"),
            Map.entry("CO", "Co"),
            Map.entry("AR", "Ar"),
            Map.entry("HE", "He"),
            Map.entry("NE", "Ne"),
            Map.entry("K", "K"));
    private static final Set<String> NEVER_ORGANIC = Set.of("CL", "BR", "FE", "ZN", "MG", "MN");

    /** Thousands of files of one system then share one list of atoms. */
    private static volatile WeakReference<Topology> latest = new WeakReference<>(new Topology(List.of()));

    private final List<Atom> atoms = new ArrayList<>();
    private String residueKey = "";
    private int residueIndex = -1;
    private int residueNumber;

    /** Adds an atom. A residue is as the file writes it: a number, perhaps with an insertion code or not decimal. */
    void add(String name, String element, String residueName, String residue, String chain) {
        String key = residueName + '\n' + residue + '\n' + chain;
        if (!key.equals(residueKey)) {
            residueKey = key;
            residueIndex++;
            int digits = residue.startsWith("-") ? 1 : 0;
            while (digits < Math.min(9, residue.length()) && Character.isDigit(residue.charAt(digits))) {
                digits++;
            }
            double number = Numbers.parse(residue.substring(0, digits));
            residueNumber = Double.isNaN(number) ? residueNumber + 1 : (int) number;
        }
        String symbol = element.isEmpty() || !letters(element).equalsIgnoreCase(element)
                ? infer(name, residueName)
                : element.substring(0, 1).toUpperCase(Locale.ROOT)
                        + element.substring(1).toLowerCase(Locale.ROOT);
        atoms.add(new Atom(name, symbol, residueName, residueNumber, residueIndex, chain));
    }

    /** Makes the next atom start a residue, whatever its number. */
    void endChain() {
        residueKey = "";
    }

    /** An ion is named like its residue; elsewhere CA is a carbon and HG1 a hydrogen. */
    private static String infer(String name, String residueName) {
        String letters = letters(name);
        String residue = letters(residueName);
        String ion = IONS.get(letters);
        if (ion != null
                && (ion.equals(IONS.get(residue)) || residue.equals("ION") || NEVER_ORGANIC.contains(letters))) {
            return ion;
        }
        return !letters.isEmpty() && "HCNOSPFI".indexOf(letters.charAt(0)) >= 0 ? letters.substring(0, 1) : "";
    }

    /** Returns the first run of letters, in upper case. */
    private static String letters(String name) {
        int from = 0;
        while (from < name.length() && !Character.isLetter(name.charAt(from))) {
            from++;
        }
        int to = from;
        while (to < name.length() && Character.isLetter(name.charAt(to))) {
            to++;
        }
        return name.substring(from, to).toUpperCase(Locale.ROOT);
    }

    Schema schema(int count) {
        if (atoms.isEmpty()) {
            return Schema.ofAtoms(count);
        }
        Topology topology = latest.get();
        if (topology == null || !topology.atoms().equals(atoms)) {
            topology = new Topology(atoms);
            latest = new WeakReference<>(topology);
        }
        return Schema.ofTopology(topology);
    }
}
