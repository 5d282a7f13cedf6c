package io.pfold.cli;

import io.pfold.cli.job.Console;
import io.pfold.cli.job.Environment;
import io.pfold.cli.output.JsonObject;
import io.pfold.core.expression.CvCompiler;
import io.pfold.core.input.Survey;
import io.pfold.core.input.TimeStep;
import io.pfold.spi.Column;
import io.pfold.spi.Schema;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "info",
        description = "Say what files hold: format, frames, time step, and atoms or columns.",
        footer = {"", "Example:", "  pfold simulate radial --trajectories 100 --out data", "  pfold info data/x.npy"})
final class InfoCommand implements Runnable {
    private static final int MOST_COLUMNS_LISTED = 60;

    @Mixin
    FileOptions files;

    @Option(names = "--json", description = "Print it as JSON.")
    boolean json;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Environment environment = common.open()) {
            Survey survey = Survey.of(files.settings(), environment.readingRunner());
            Console console = environment.console();
            survey.context().plan().notices().notes().forEach(console::note);
            survey.notices().warnings().forEach(console::warn);
            if (json) {
                console.result("%s", asJson(survey));
            } else {
                print(survey, console);
            }
        }
    }

    private static JsonObject asJson(Survey survey) {
        Schema schema = survey.context().schema();
        boolean timed = !survey.timeStep().equals(TimeStep.ONE_FRAME);
        JsonObject info = new JsonObject()
                .put("format", survey.context().format())
                .put("files", survey.context().plan().files().size())
                .put("frames", survey.origins().storedFrames())
                .put("trajectories", survey.origins().trajectories())
                .put("dt", timed ? survey.timeStep().value() : null)
                .put("time_unit", timed ? survey.timeStep().unit() : null)
                .put("warnings", survey.notices().warnings());
        return schema.atoms() > 0
                ? info.put("atoms", schema.atoms())
                : info.put(
                        "columns", schema.columns().stream().map(Column::name).toList());
    }

    private static void print(Survey survey, Console console) {
        Schema schema = survey.context().schema();
        console.result("format        %s", survey.context().format());
        console.result("files         %d", survey.context().plan().files().size());
        console.result("frames        %d", survey.origins().storedFrames());
        console.result("trajectories  %d", survey.origins().trajectories());
        console.result(
                "time step     %s", survey.timeStep().equals(TimeStep.ONE_FRAME) ? "not given" : survey.timeStep());
        if (schema.atoms() > 0) {
            console.result(
                    "atoms         %d%s",
                    schema.atoms(), schema.topology().isPresent() ? "" : " (name them with --top)");
            return;
        }
        List<Column> columns = schema.columns();
        console.result("columns       %d", columns.size());
        for (int i = 0; i < Math.min(columns.size(), MOST_COLUMNS_LISTED); i++) {
            Column column = columns.get(i);
            console.result("  c%-4d %s%s", i + 1, CvCompiler.quote(column.name()), remark(column));
        }
        if (columns.size() > MOST_COLUMNS_LISTED) {
            console.result("  and %d more; --json lists them all", columns.size() - MOST_COLUMNS_LISTED);
        }
    }

    private static String remark(Column column) {
        if (column.role() != Column.Role.VALUE) {
            return "  (" + column.role().name().toLowerCase(Locale.ROOT) + ", not a CV by default)";
        }
        return column.period() > 0 ? String.format(Locale.ROOT, "  (period %.6g)", column.period()) : "";
    }
}
