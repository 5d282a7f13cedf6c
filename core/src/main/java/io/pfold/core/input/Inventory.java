package io.pfold.core.input;

import io.pfold.core.engine.shard.Parallel;
import io.pfold.core.engine.shard.Runner;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.files.Notices;
import io.pfold.core.input.files.TimeStep;
import io.pfold.core.input.timeline.Origins;
import io.pfold.spi.Column;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import java.util.stream.IntStream;

/** What an input holds, found by reading it through without keeping or judging its values. */
public record Inventory(InputContext context, Origins origins, TimeStep timeStep, Notices notices) {
    /** Enough coordinates to tell a repeated frame. */
    private static final int VALUES_COMPARED = 30;

    public static Inventory of(InputSettings settings, Runner runner) {
        try {
            return read(settings, runner);
        } catch (InputException problem) {
            // Times that would stop a fit should not keep the user from looking at the file.
            Inventory untimed = read(settings.with(settings.timing().with(InputSettings.Times.IGNORED)), runner);
            untimed.notices.warn("times", () -> String.valueOf(problem.getMessage()));
            return untimed;
        }
    }

    private static Inventory read(InputSettings settings, Runner runner) {
        InputPlan plan = InputPlan.of(settings, runner);
        InputContext context = new InputContext(plan, runner.plugins());
        Census census = Census.of(plan);
        if (plan.files().size() == 1 && context.open(0).recording().parts() == 0) {
            return new Inventory(context, census.origins(), TimeStep.ONE_FRAME, census.notices());
        }
        Schema schema = context.schema();
        int[] compared = schema.atoms() > 0
                ? IntStream.range(0, Math.min(VALUES_COMPARED, schema.width())).toArray()
                : IntStream.range(0, schema.width())
                        .filter(at -> schema.columns().get(at).role() == Column.Role.VALUE)
                        .toArray();
        Parallel.map(runner, plan.groups(), group -> {
                    GroupRecord record = new GroupRecord(context, group);
                    new GroupReader(context, record, compared, (layout, columns) -> {}).read(group);
                    return record.census();
                })
                .forEach(census::append);
        return new Inventory(context, census.origins(), census.conclude(plan), census.notices());
    }
}
