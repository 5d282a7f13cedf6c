package io.pfold.cli;

import io.pfold.Comparison;
import io.pfold.Estimate;
import io.pfold.cli.terminal.Console;
import io.pfold.core.outcome.Interval;
import io.pfold.core.outcome.Results;
import io.pfold.report.file.JsonFile;
import io.pfold.report.file.JsonObject;
import io.pfold.report.file.ResultFolder;
import io.pfold.report.page.Figures;
import io.pfold.report.page.Unit;
import io.pfold.spi.InputException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "compare",
        description = "Give the ratios of the rates of two conditions, and the change of their free energy difference.",
        footer = {
            "",
            "Example:",
            "  pfold simulate double-well --trajectories 5000 --out low",
            "  pfold simulate double-well --trajectories 5000 --set barrier=6 --seed 2 --out high",
            "  pfold committor low/x.npy --labels low/labels.npy --out low/run",
            "  pfold committor high/x.npy --labels high/labels.npy --out high/run",
            "  pfold compare low/run high/run"
        })
final class CompareCommand implements Runnable {
    @Parameters(
            index = "0",
            paramLabel = "FIRST",
            description = "The run folder of the reference, such as a wild type.")
    Path first = Path.of("");

    @Parameters(index = "1", paramLabel = "SECOND", description = "That of the other condition.")
    Path second = Path.of("");

    @Option(names = "--json", description = "Print it as JSON.")
    boolean json;

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Invocation call = common.open()) {
            Console console = call.console();
            JsonFile one = read(first, console);
            JsonFile other = read(second, console);
            Comparison found = Comparison.ofSummaries(one.members(), other.members());
            if (json) {
                console.result(
                        "%s",
                        new JsonObject()
                                .put("rate_ab_ratio", plain(found.rateAbRatio()))
                                .put("rate_ba_ratio", plain(found.rateBaRatio()))
                                .put("free_energy_change", plain(found.freeEnergyChange())));
                return;
            }
            console.result("%s against %s, with 95%% intervals:", second, first);
            console.result("  ratio of the rates A->B   %s", Figures.of(interval(found.rateAbRatio()), ""));
            console.result("  ratio of the rates B->A   %s", Figures.of(interval(found.rateBaRatio()), ""));
            // A change in kT is one in a molar unit only at one temperature.
            Results.Thermal thermal = one.number("temperature") == other.number("temperature")
                    ? new Results.Thermal(one.number("temperature"), one.text("energy_unit"))
                    : null;
            console.result(
                    "  change of F(B) - F(A)     %s",
                    Unit.ofEnergy(thermal).inWords(interval(found.freeEnergyChange())));
        }
    }

    private static JsonFile read(Path run, Console console) {
        JsonFile summary = JsonFile.read(run.resolve(ResultFolder.SUMMARY), ResultFolder.FORMAT_VERSION);
        if (!summary.members().containsKey("mfpt_ab")) {
            throw new InputException(
                    run + " holds no rates. Name a folder that 'pfold committor' filled, without --fit-only.");
        }
        String status = summary.object("verdict").text("status");
        if (!status.equals("good")) {
            console.warn("The verdict of " + run + " is " + status + ", so do not rely on the comparison.");
        }
        return summary;
    }

    private static Interval interval(Estimate estimate) {
        return new Interval(estimate.value(), estimate.low(), estimate.high());
    }

    private static JsonObject plain(Estimate estimate) {
        return new JsonObject()
                .put("value", estimate.value())
                .put("low", estimate.low())
                .put("high", estimate.high());
    }
}
