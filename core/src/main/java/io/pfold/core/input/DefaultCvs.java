package io.pfold.core.input;

import io.pfold.core.input.expression.CvCompiler;
import io.pfold.spi.Column;
import io.pfold.spi.CvContext;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import io.pfold.spi.Schema;
import io.pfold.spi.Selection;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The CVs of an input for which the user chose none.
 *
 * @param inWords what was chosen and why, if that is not plain
 */
record DefaultCvs(List<String> specs, String inWords) {
    static final String DISTANCES = "distances()";
    static final String COLUMNS = "columns()";

    private static final String TORSIONS = "torsions()";
    private static final String COARSE_DISTANCES = "distances(solute and not hydrogen and (name CA or not protein))";
    private static final String LIGAND = "solute and not protein and not hydrogen";

    /** One atom of each water, in all-atom and in coarse models. */
    private static final String WATER = "water and name O* W SW TW and not name OM";

    /** Past this many, the default takes one atom of each amino acid, and the heavy atoms of all else. */
    private static final int MOST_DISTANCES = 100_000;

    private static final int MOST_IONS = 4; // More are a salt, and alike, unless the states name them.
    private static final int MOST_OF_A_LIGAND = 150; // Heavy atoms. More are a polymer, such as DNA.
    private static final int FEWEST_OF_A_RECEPTOR = 20; // Residues. Fewer are a peptide, whose own shape matters.
    private static final int SHELL = 8; // Waters: the first shell of most ions, and the next to enter it.

    /** In nm, about where the first shell of water ends. */
    private static final String SHELL_RADIUS = "0.35";

    /** The atoms of the states are those that their conditions read. */
    static DefaultCvs of(CvContext context, CvCompiler compiler, BitSet ofStates) {
        Schema schema = context.schema();
        if (schema.atoms() == 0) {
            return new DefaultCvs(columns(schema), "");
        }
        DefaultCvs own = schema.topology().isEmpty() || Reading.isUpTo(context.options(), 2)
                ? ofSolute(schema, compiler)
                : ofSystem(schema, compiler, ofStates);
        if (schema.columns().stream().noneMatch(column -> column.role() == Column.Role.VALUE)) {
            return own;
        }
        return new DefaultCvs(
                Stream.concat(own.specs.stream().filter(spec -> count(compiler, spec) > 0), columns(schema).stream())
                        .toList(),
                (own.inWords.isEmpty() ? "those of the coordinates" : own.inWords) + ", and the columns beside them");
    }

    private static List<String> columns(Schema schema) {
        List<String> observables = schema.columns().stream()
                .filter(column -> column.role() == Column.Role.VALUE && !Bookkeeping.isNoCv(column))
                .map(column -> "columns(" + CvCompiler.quote(column.name()) + ")")
                .toList();
        return observables.isEmpty() || schema.columns().stream().noneMatch(Bookkeeping::isNoCv)
                ? List.of(COLUMNS)
                : observables;
    }

    private static DefaultCvs ofSolute(Schema schema, CvCompiler compiler) {
        String distances = schema.topology().isPresent()
                        && count(compiler, DISTANCES) > MOST_DISTANCES
                        && count(compiler, COARSE_DISTANCES) > 0
                ? COARSE_DISTANCES
                : DISTANCES;
        // Beads have no torsions, nor do a few atoms or very many.
        return new DefaultCvs(count(compiler, TORSIONS) > 0 ? List.of(distances, TORSIONS) : List.of(distances), "");
    }

    private static DefaultCvs ofSystem(Schema schema, CvCompiler compiler, BitSet ofStates) {
        int waters = select(WATER, schema).length;
        int[] ligand = select(LIGAND, schema);
        int[] ions = select("ions", schema);
        int[] named = IntStream.of(ions).filter(ofStates::get).toArray();
        int residues = select("protein and name CA BB", schema).length;
        boolean small = ligand.length > 0 && ligand.length <= MOST_OF_A_LIGAND;
        List<String> specs = new ArrayList<>();
        // A cofactor that the states ignore is no ligand.
        if (small
                && residues >= FEWEST_OF_A_RECEPTOR
                && (ofStates.isEmpty()
                        || IntStream.of(select("solute and not protein", schema))
                                .anyMatch(ofStates::get))) {
            specs.add("distances(" + LIGAND + ", protein and name CA BB)");
            Stream.of("torsions(solute and not protein)", coordination(LIGAND))
                    .filter(spec -> count(compiler, spec) > 0)
                    .forEach(specs::add);
            return new DefaultCvs(
                    specs,
                    "the distances from the ligand to the protein's backbone, with any torsions of the ligand and the water around it");
        }
        boolean hasSolute = select("solute", schema).length > 0;
        int[] centres = named.length > 0 || hasSolute ? named : ions;
        centres = centres.length > MOST_IONS ? new int[0] : centres;
        if (waters == 0 || (centres.length == 0 && !(small && residues == 0))) {
            return ofSolute(schema, compiler);
        }
        if (hasSolute) {
            ofSolute(schema, compiler).specs.stream()
                    .filter(spec -> count(compiler, spec) > 0)
                    .forEach(specs::add);
        }
        if (small && residues == 0) {
            specs.add(coordination(LIGAND));
            IntStream.of(select(LIGAND + " and element N O", schema))
                    .forEach(atom -> specs.add(coordination("index " + (atom + 1))));
        }
        for (int k = 0; k < centres.length; k++) {
            String ion = "index " + (centres[k] + 1);
            for (int earlier = 0; earlier < k; earlier++) {
                specs.add("distance(" + (centres[earlier] + 1) + "," + (centres[k] + 1) + ")");
                specs.add("bridge(index " + (centres[earlier] + 1) + ", " + ion + ", " + WATER + ", " + SHELL_RADIUS
                        + ")");
            }
            if (hasSolute) {
                specs.add("distances(" + ion + ", solute and not hydrogen)");
            }
            specs.add(coordination(ion));
            specs.add("nearest(" + ion + ", " + WATER + ", " + Math.min(SHELL, waters) + ")");
        }
        return new DefaultCvs(
                specs,
                centres.length == 0
                        ? "the shape of the solute, and the water around it and its polar atoms"
                        : "the distances of the ions" + (hasSolute ? " and the solute" : "")
                                + ", and for each ion its coordination, nearest waters and bridging waters");
    }

    private static String coordination(String centre) {
        return "coordination(" + centre + ", " + WATER + ", " + SHELL_RADIUS + ")";
    }

    private static int[] select(String selection, Schema schema) {
        try {
            return Selection.atoms(selection, schema);
        } catch (InputException none) {
            return new int[0];
        }
    }

    /** If the file is at fault, reading it will say so. */
    private static int count(CvCompiler compiler, String spec) {
        try {
            return compiler.compileSpec(spec).size();
        } catch (InputException none) {
            return 0;
        }
    }
}
