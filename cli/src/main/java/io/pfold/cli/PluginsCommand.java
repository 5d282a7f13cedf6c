package io.pfold.cli;

import io.pfold.cli.job.Environment;
import io.pfold.core.plugin.Plugins;
import io.pfold.spi.BasisFamily;
import io.pfold.spi.CvGenerator;
import io.pfold.spi.Envelope;
import io.pfold.spi.Plugin;
import io.pfold.spi.Simulator;
import io.pfold.spi.TrajectoryReader;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "plugins",
        description = "List the file readers, CV generators and other plugins.",
        footer = {"", "Example:", "  pfold plugins"})
final class PluginsCommand implements Runnable {
    private static final List<Class<? extends Plugin>> KINDS =
            List.of(TrajectoryReader.class, CvGenerator.class, BasisFamily.class, Envelope.class, Simulator.class);

    @Mixin
    CommonOptions common;

    @Override
    public void run() {
        try (Environment environment = common.open()) {
            for (Class<? extends Plugin> kind : KINDS) {
                environment.console().result("%s:", Plugins.describe(kind));
                for (Plugin plugin : environment.plugins().all(kind)) {
                    environment.console().result("  %-18s %s", plugin.name(), plugin.description());
                    if (plugin instanceof Simulator simulator) {
                        simulator
                                .parameters()
                                .forEach(parameter -> environment
                                        .console()
                                        .result(
                                                "      %-20s %s",
                                                parameter.name() + "=" + parameter.defaultValue(),
                                                parameter.description()));
                    }
                }
            }
        }
    }
}
