package io.pfold.checks;

import java.nio.file.Path;
import java.util.List;

/** Where things are, seen from this module. */
final class Project {
    static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    static final List<String> MODULES = List.of("spi", "testkit", "plugins", "core", "report", "cli", "spark");

    /** The frozen packages. */
    static final List<String> API = List.of(
            "io.pfold",
            "io.pfold.advice",
            "io.pfold.spi",
            "io.pfold.report",
            "io.pfold.rounds",
            "io.pfold.testkit",
            "io.pfold.spark");

    private Project() {}

    static Path classes(String module) {
        return ROOT.resolve(module).resolve("target/classes");
    }
}
