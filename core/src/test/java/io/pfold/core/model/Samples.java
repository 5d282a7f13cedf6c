package io.pfold.core.model;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Source;
import io.pfold.core.engine.shard.Step;
import io.pfold.core.engine.step.Axis;
import io.pfold.core.engine.step.Bases;
import io.pfold.core.engine.step.Basis;
import io.pfold.core.engine.step.Copy;
import io.pfold.core.engine.step.Interpolate;
import io.pfold.core.engine.step.Knots;
import io.pfold.core.engine.step.Project;
import io.pfold.core.engine.step.Reshape;
import io.pfold.core.engine.step.Seed;
import io.pfold.core.engine.step.Update;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.step.Window;
import io.pfold.core.input.files.TimeStep;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** A small model with every type of step, whose numbers are arbitrary. */
final class Samples {
    static final ModelInput TABLE = new ModelInput(
            0, List.of("x", "y", "z"), "x < -1", "x > 1", false, TimeStep.ONE_FRAME, 1, 1, Map.of(), Map.of());

    private Samples() {}

    static SavedModel model(String family, String envelope) {
        Random random = new Random(1);
        Variable x = new Variable(Source.cv(0), -1, 1.5f);
        Variable y = new Variable(Source.cv(1), -2, 2);
        Variable r = Variable.unit(Series.R);
        Basis wide = Bases.wide(Basis.builder(family, false), x, List.of(y), 2, 3);
        Basis deep = Bases.deep(Basis.builder(family, true), r, new Variable(Source.series("slow"), -1, 1), 4);
        Basis near = Bases.deep(Basis.builder(family, true), r, y, 3).within(new Window(envelope, "kept", 0.4f, -0.1f));
        Knots even = new Knots(Source.cv(1), new Axis.Even(-2, 2, 8), new int[] {1, 3, 4, 8});
        Knots squeezed = new Knots(r.source(), new Axis.Squeezed(), new int[] {0, 540, 577, 620, 1154});
        List<Step> steps = List.of(
                new Seed(Series.R, 0, 1, 0.5f),
                new Project(List.of("slow", "spare"), wide, new float[][] {
                    draw(wide.size(), random), draw(wide.size(), random)
                }),
                new Update(Series.R, deep, draw(deep.size(), random), 0, 1),
                new Copy("kept", Series.R),
                new Interpolate("slow", even, new float[] {-0.8f, 0.1f, -0.2f, 0.9f}),
                new Reshape(Series.R, squeezed, draw(5, random), 0, 1),
                new Update(Series.R, deep, draw(deep.size(), random), 0, 1),
                new Update(Series.R, near, draw(near.size(), random), 0, 1));
        return new SavedModel(
                TABLE,
                List.of(new SavedModel.NamedCv("x", "x"), new SavedModel.NamedCv("y", "y")),
                List.of(SavedModel.Output.COMMITTOR),
                steps);
    }

    private static float[] draw(int count, Random random) {
        float[] values = new float[count];
        for (int k = 0; k < count; k++) {
            values[k] = (float) (0.07 * random.nextGaussian());
        }
        return values;
    }
}
