package io.pfold.plugins.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.pfold.plugins.reader.io.Numbers;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class NumbersTest {
    @Property(seed = "4", tries = 3000)
    void agreesWithTheJdkToTheBit(
            @ForAll long digits,
            @ForAll @IntRange(max = 63) int shift,
            @ForAll @IntRange(max = 20) int point,
            @ForAll @IntRange(min = -40, max = 40) int exponent) {
        String text = BigDecimal.valueOf(digits >> shift, point).toPlainString() + "e" + exponent;
        byte[] european = text.replace('.', ',').replace('e', 'D').getBytes(UTF_8);
        assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
        assertThat(Numbers.parse(european, 0, european.length, ',')).isEqualTo(Double.parseDouble(text));
    }

    @Property(seed = "5", tries = 3000)
    void longNumbersNearADoubleOrATieRoundAsTheJdkDoes(
            @ForAll long seed, @ForAll @IntRange(min = 16, max = 20) int digits, @ForAll boolean tie) {
        Random random = new Random(seed);
        double value = random.nextDouble() * Math.pow(10, random.nextInt(-6, 19));
        BigDecimal exact = new BigDecimal(value).add(new BigDecimal(tie ? Math.ulp(value) / 2 : 0));
        String text = exact.round(new MathContext(digits)).toString();
        assertThat(Numbers.parse(text)).isEqualTo(Double.parseDouble(text));
    }
}
