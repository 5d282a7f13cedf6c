/** The embedding API, in {@code io.pfold}. The packages under {@code io.pfold.core} are internal. */
@org.jspecify.annotations.NullMarked
@SuppressWarnings("module") // The modules named in the qualified export are built after this one.
module io.pfold.core {
    requires transitive io.pfold.spi;
    requires it.unimi.dsi.fastutil.core;
    requires ejml.core;
    requires ejml.ddense;
    requires static jdk.incubator.vector;
    requires static jdk.management;

    exports io.pfold;
    exports io.pfold.advice;
    exports io.pfold.core.outcome to
            io.pfold.report,
            io.pfold.cli;

    uses io.pfold.spi.BasisFamily;
    uses io.pfold.spi.CvGenerator;
    uses io.pfold.spi.Envelope;
    uses io.pfold.spi.Simulator;
    uses io.pfold.spi.TrajectoryReader;
}
