package io.pfold.plugins.cv;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.pfold.spi.Atom;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Selection;
import io.pfold.spi.Topology;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SelectionTest {
    private static final Schema SYSTEM = Schema.ofTopology(new Topology(List.of(
            new Atom("C", "C", "ACE", -1, 0, "A"),
            new Atom("N", "N", "CALA", 2, 1, "A"),
            new Atom("CA", "C", "CALA", 2, 1, "A"),
            new Atom("1HB", "", "CALA", 2, 1, "A"),
            new Atom("C1'", "C", "LIG", 3, 2, "B"),
            new Atom("OW", "O", "SOL", 4, 3, "B"),
            new Atom("HW1", "H", "SOL", 4, 3, "B"),
            new Atom("CA", "Ca", "CA", 5, 4, "B"))));

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            all; 1 2 3 4 5 6 7 8
            name CA; 3 8
            name ow C1'; 5 6
            name C* and not element Ca; 1 3 5
            name *H*; 4 7
        name "CA" 'N'; 2 3 8
        resname LIG SOL; 5 6 7
            resid -1 3 to 4; 1 5 6 7
            resid -3--1; 1
            index 1 3-4 7:8; 1 3 4 7 8
            chain A; 1 2 3 4
            protein; 1 2 3 4
            backbone; 1 2 3
            hydrogen; 4 7
            water; 6 7
            ions; 8
            solute; 1 2 3 4 5
            water or protein and hydrogen; 4 6 7
            (water OR protein) and hydrogen; 4 7
            not water and not(protein); 5 8
            """)
    void selects(String text, String expected) {
        assertThat(Arrays.stream(Selection.atoms(text, SYSTEM))
                        .mapToObj(a -> String.valueOf(a + 1))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            name XX; matches none of the 8 atoms
            name CA resid 2; 'resid' where 'and'
            protien; Use one of name, resname
            name; no value
            protein and; ends where a keyword
            (protein; closing )
            index 0; from 1 to 8
            resid 5-2; backwards
            resid x; where a number
            """)
    void explainsMistakes(String text, String explanation) {
        assertThatThrownBy(() -> Selection.atoms(text, SYSTEM))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(text, explanation);
    }

    @Test
    void martinisWatersAndLipidsAreNoSolute() {
        List<String> residues = List.of(("ALA SW TW W" + " POPC CHOL".repeat(20)).split(" "));
        Schema membrane = Schema.ofTopology(new Topology(IntStream.range(0, residues.size())
                .mapToObj(k -> new Atom("B", "", residues.get(k), k + 1, k, ""))
                .toList()));

        assertThat(Selection.atoms("solute", membrane)).containsExactly(0);
        assertThat(Selection.atoms("lipids", membrane)).hasSize(40).startsWith(4, 5);
    }

    @Test
    void onlyIndicesWorkWithoutATopology() {
        assertThat(Selection.atoms("all and not index 2", Schema.ofAtoms(3))).containsExactly(0, 2);
        assertThatThrownBy(() -> Selection.atoms("protein", Schema.ofAtoms(3))).hasMessageContaining("withTopology()");
    }

    @Test
    void refusesWhatIsPastALimit() {
        assertThatThrownBy(() -> Selection.atoms("not ".repeat(65) + "all", SYSTEM))
                .hasMessageContaining("64 deep");
        assertThatThrownBy(() -> Selection.atoms("(".repeat(100_000), SYSTEM)).hasMessageContaining("2000 words");
    }
}
