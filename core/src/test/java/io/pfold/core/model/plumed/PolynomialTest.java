package io.pfold.core.model.plumed;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PolynomialTest {
    @Test
    void aSumIsWrittenInHornersFormAndBoundedByItsCoefficients() {
        Polynomial sum = Polynomial.of("x", 1, 2);
        sum.add(2, Polynomial.of("x", 0.5, -3, 4));
        // 2 − 4x + 8x², which is 14 at x = −1.
        assertThat(sum.bound()).isEqualTo(14);
        assertThat(sum.formula(null))
                .isEqualTo("(" + Script.number(2) + "+x*(" + Script.number(-4) + "+x*" + Script.number(8) + "))");
    }
}
