package io.pfold.spi;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The words that start a term of a selection. */
enum Keyword {
    NAME,
    RESNAME,
    RESID,
    INDEX,
    ELEMENT,
    CHAIN,
    PROTEIN,
    BACKBONE,
    HYDROGEN,
    WATER,
    IONS,
    LIPIDS,
    SOLUTE,
    ALL;

    private static final int FEWEST_OF_A_MEMBRANE = 10;
    private static final Set<String> BACKBONE_NAMES = Set.of("N", "CA", "C", "O");

    static Optional<Keyword> of(String word) {
        return Arrays.stream(values())
                .filter(each -> each.name().equalsIgnoreCase(word))
                .findFirst();
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** The atoms of a keyword that takes no values. */
    BitSet members(List<Atom> atoms) {
        return switch (this) {
            case PROTEIN -> ofResidues(atoms, Residue::isProtein);
            case WATER -> ofResidues(atoms, Residue::isWater);
            case IONS -> ofResidues(atoms, Residue::isIon);
            case LIPIDS -> ofResidues(atoms, Residue::isLipid);
            case SOLUTE -> solute(atoms);
            case HYDROGEN -> ofAtoms(atoms, Keyword::isHydrogen);
            case BACKBONE -> {
                BitSet named = ofAtoms(atoms, atom -> BACKBONE_NAMES.contains(atom.name()));
                named.and(PROTEIN.members(atoms));
                yield named;
            }
            default -> throw new IllegalStateException(this + " is not a class of named atoms");
        };
    }

    /** A few lipids are ligands, and a membrane by itself is the solute. */
    private static BitSet solute(List<Atom> atoms) {
        BitSet dry = ofResidues(atoms, residue -> !residue.isWater() && !residue.isIon());
        BitSet rest = (BitSet) dry.clone();
        rest.andNot(LIPIDS.members(atoms));
        return rest.isEmpty()
                        || Residue.of(atoms).stream().filter(Residue::isLipid).count() < FEWEST_OF_A_MEMBRANE
                ? dry
                : rest;
    }

    static BitSet ofAtoms(List<Atom> atoms, Predicate<Atom> test) {
        BitSet found = new BitSet();
        for (int a = 0; a < atoms.size(); a++) {
            found.set(a, test.test(atoms.get(a)));
        }
        return found;
    }

    private static BitSet ofResidues(List<Atom> atoms, Predicate<Residue> test) {
        BitSet found = new BitSet();
        Residue.of(atoms).stream().filter(test).forEach(residue -> found.set(residue.start(), residue.end()));
        return found;
    }

    private static boolean isHydrogen(Atom atom) {
        String element = atom.element();
        return element.isEmpty() ? atom.name().matches("\\d*H.*") : element.equals("H") || element.equals("D");
    }
}
