/** Contract tests for pfold plugins, and jqwik generators of trajectories with exact answers. */
@org.jspecify.annotations.NullMarked
module io.pfold.testkit {
    requires transitive io.pfold.spi;
    requires transitive net.jqwik.api;
    requires transitive org.junit.jupiter.api;

    exports io.pfold.testkit;

    uses io.pfold.spi.BasisFamily;
    uses io.pfold.spi.CvGenerator;
    uses io.pfold.spi.Envelope;
    uses io.pfold.spi.Simulator;
    uses io.pfold.spi.TrajectoryReader;
}
