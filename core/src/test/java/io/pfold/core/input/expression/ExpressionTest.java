package io.pfold.core.input.expression;

import static io.pfold.core.input.expression.Fixtures.compiler;
import static io.pfold.core.input.expression.Fixtures.table;
import static io.pfold.core.input.expression.Fixtures.value;
import static io.pfold.core.input.expression.Fixtures.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.pfold.spi.Cv;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.InputException;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExpressionTest {
    private final CvCompiler compiler = compiler(table("x", "Psi", "d.x", "end-to-end", "distance", "ab", "AB"));

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 + 2 * 3 - 8 / 4 / 2; 6
            2^3^2; 512
            -x^2; -4
            x^-1; 0.5
            1.5e1 - .5; 14.5
            90deg / pi; 0.5
            5A + 5 angstrom + 5Å + 1nm + 1rad; 3.5
            psi * 10; 1
            d.x + c1 + `end-to-end` + distance; 14
            ab - AB; -1
            sin(30deg) + cos(60°) + tan(pi/4); 2
            log(exp(x)) + sqrt(9) + abs(-1); 6
            min(3, x, 4) + MAX(1, x); 4
            atan2(1, 0) / pi; 0.5
            tanh(log(2)); 0.6
            step(0) + 2 * step(-x); 1
            -50deg < psi < 10deg; 1
            1 < 3 < x; 0
            psi <= 0.1 and psi >= 0.1 and psi == 0.1; 1
            psi != 0.1 or x > 2 or x < 2; 0
            x > 1 or x > 5 and x > 6; 1
            not x > 1 and x > 5; 0
            (x > 1) * 7; 7
            """)
    void evaluates(String expression, float expected) {
        Cv cv = compiler.compileSpec(expression).get(0);
        assertThat(value(cv, 2, 0.1f, 3, 4, 5, 6, 7)).isCloseTo(expected, within(1e-6f));
        assertThat(value(compiler.compileSpec(cv.definition()).get(0), 2, 0.1f, 3, 4, 5, 6, 7))
                .isCloseTo(expected, within(1e-6f));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "x > 0",
                "x != 0",
                "not x < 0",
                "1 > 2 and x > 0",
                "1 < 2 or x > 0",
                "x^0",
                "1^x",
                "step(x)",
                "min(x, 0)"
            })
    void nanPropagates(String expression) {
        assertThat(value(compiler.compileSpec(expression).get(0), Float.NaN)).isNaN();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            pis > 1; Did you mean Psi?
            end-to-end > 1; Did you mean `end-to-end`?
            sqr(x); Did you mean 'sqrt'?
            c8; c1 to c7
            Ab; c6 (ab), c7 (AB)
            x > 1 && x < 2; Write 'and'
            x = 1; ==
            x ** 2; power with ^
            x > 0,5; decimals with a point
            5 furlong; is not a unit
            (x + 1; never closed
            `x; never closed
            x +; ends too early
            ""; ends too early
            x and psi > 1; needs a condition
            sin(x, x); one argument
            columns + 1; gives 7 CVs
            columns(x,,psi); argument is missing
            distance(1,2); input is a table
            """)
    void explainsMistakes(String expression, String explanation) {
        assertThatThrownBy(() -> compiler.compileSpec(expression).get(0))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(explanation)
                .hasMessageContaining(expression);
    }

    @Test
    void marksThePlace() {
        assertThatThrownBy(() -> compiler.compileSpec("x + nope").get(0))
                .hasMessageEndingWith("5 of the expression:\n  x + nope\n      ^");
    }

    @Test
    void aStateMustBeACondition() {
        assertThat(value(compiler.compileCondition("(x > 1)"), 2)).isEqualTo(1);
        assertThatThrownBy(() -> compiler.compileCondition("(x > 1) + 1")).hasMessageContaining("condition is needed");
    }

    @Test
    void refusesWhatIsPastALimit() {
        for (String deep :
                List.of("(".repeat(5000), "-".repeat(5000), "not ".repeat(99), "x^".repeat(99), "f" + "(".repeat(99))) {
            assertThatThrownBy(() -> compiler.compileSpec(deep + "x").get(0)).hasMessageContaining("more than 64 deep");
        }
        assertThatThrownBy(() -> compiler.compileSpec("x+".repeat(20_000)).get(0))
                .hasMessageContaining("20000 characters");
        assertThatThrownBy(() -> compiler.compileSpec("x+".repeat(1001) + "x").get(0))
                .hasMessageContaining("1000 operations");
        assertThatThrownBy(() -> compiler.compileSpec("0<(".repeat(60) + "x" + ")<2".repeat(60))
                        .get(0))
                .hasMessageContaining("1000 operations");
        assertThat(value(compiler.compileSpec("x+".repeat(1000) + "x").get(0), 1))
                .isEqualTo(1001);
    }

    @Test
    void threadsShareACvOverSeveralTiles() {
        Cv cv = compiler.compileSpec("x * x - columns(x)").get(0);
        float[][] frames =
                IntStream.range(0, 1300).mapToObj(f -> new float[] {f}).toArray(float[][]::new);
        float[] expected = new float[frames.length];
        for (int f = 0; f < frames.length; f++) {
            expected[f] = (float) (f * (f - 1));
        }
        IntStream.range(0, 20)
                .parallel()
                .forEach(run -> assertThat(values(cv, frames)).isEqualTo(expected));
    }

    @Test
    void splitsRawArgumentsAtTopLevelCommas() {
        assertThat(Parser.parse("my-cv( a (b, c) , \"d,\"\")\", name C1' C2')", List.of("my-cv")))
                .isEqualTo(new Expr.Call("my-cv", List.of("a (b, c)", "d,\")", "name C1' C2'"), 0));
    }

    @Test
    void anUnknownPluginGetsASuggestion() {
        assertThatThrownBy(() -> Fixtures.PLUGINS.require(CvGenerator.class, "distnaces"))
                .hasMessageContaining("Did you mean 'distances'?");
    }

    @Property(seed = "1", tries = 300)
    void anyColumnNameCanBeWritten(@ForAll("texts") String name) {
        CvCompiler own = compiler(table("first", name));
        assertThat(value(own.compileSpec(CvCompiler.quote(name)).get(0), 1, 2)).isEqualTo(2);
        assertThat(value(
                        own.compileSpec(own.compileSpec("columns()").get(1).definition())
                                .get(0),
                        1,
                        2))
                .isEqualTo(2);
    }

    @Property(seed = "2", tries = 2000)
    void anyTextGivesACvOrAClearError(@ForAll("texts") String text) {
        try {
            assertThat(values(compiler.compileSpec(text).get(0), new float[7])).hasSize(1);
        } catch (InputException e) {
            assertThat(e).hasMessageContaining("of the expression").hasMessageNotContaining("failed");
        }
    }

    @Provide
    Arbitrary<String> texts() {
        return Arbitraries.of(
                        "x", "c1", "pi", "and", "not", "sin(", "columns", "1", "e", ".", "(", ")", ",", "`", "\"", " ",
                        "-", "<", "^", "ψ")
                .list()
                .ofMaxSize(6)
                .map(parts -> String.join("", parts));
    }
}
