/** The embedding API, in {@code io.pfold}. The packages under {@code io.pfold.core} are internal. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules named in qualified exports are built after this one.
module io.pfold.core {
    requires transitive io.pfold.spi;
    requires it.unimi.dsi.fastutil.core;
    requires ejml.core;
    requires ejml.ddense;
    requires static jdk.incubator.vector;
    requires static jdk.management;

    exports io.pfold;
    exports io.pfold.core.analysis to
            io.pfold.cli;
    exports io.pfold.core.profile to
            io.pfold.cli;
    exports io.pfold.core.expression to
            io.pfold.cli;
    exports io.pfold.core.input to
            io.pfold.cli;
    exports io.pfold.core.model to
            io.pfold.cli;
    exports io.pfold.core.modes to
            io.pfold.cli;
    exports io.pfold.core.plumed to
            io.pfold.cli;
    exports io.pfold.core.fit to
            io.pfold.cli;
    exports io.pfold.core.sums to
            io.pfold.cli;
    exports io.pfold.core.step to
            io.pfold.cli;
    exports io.pfold.core.kernel to
            io.pfold.cli;
    exports io.pfold.core.plugin to
            io.pfold.cli;
    exports io.pfold.core.seeds to
            io.pfold.cli;
    exports io.pfold.core.shard to
            io.pfold.cli;

    uses io.pfold.spi.BasisFamily;
    uses io.pfold.spi.CvGenerator;
    uses io.pfold.spi.Envelope;
    uses io.pfold.spi.Simulator;
    uses io.pfold.spi.TrajectoryReader;
}
