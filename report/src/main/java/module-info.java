/** Run folders and reports, in {@code io.pfold.report}, and rounds of adaptive sampling, in {@code io.pfold.rounds}. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The module named in qualified exports is built after this one.
module io.pfold.report {
    requires java.management;
    requires transitive io.pfold.core;
    requires com.fasterxml.jackson.core;

    exports io.pfold.report;
    exports io.pfold.rounds;
    exports io.pfold.report.file to
            io.pfold.cli;
    exports io.pfold.report.page to
            io.pfold.cli;
}
