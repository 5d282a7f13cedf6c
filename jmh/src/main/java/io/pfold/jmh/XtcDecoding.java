package io.pfold.jmh;

import io.pfold.Resources;
import io.pfold.spi.FrameSink;
import io.pfold.spi.TrajectoryReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;

/** Reads an XTC file, which {@code -p file=} names, whole or as far as an atom. A step of work is a frame. */
public class XtcDecoding extends Timed {
    @Param("md.xtc")
    public String file;

    @Param({"600", "2147483647"})
    public int atoms;

    @Benchmark
    public void read(Work work) throws IOException {
        new Resources()
                .plugin(TrajectoryReader.class, "xtc")
                .open(Path.of(file), Map.of())
                .upTo(atoms)
                .read(0, new FrameSink() {
                    @Override
                    public void frame(float[] values, int offset, double time) {
                        work.fma++;
                    }

                    @Override
                    public void frame(double[] values, int offset, double time) {
                        work.fma++;
                    }

                    @Override
                    public void newTrajectory() {}

                    @Override
                    public void warn(String message) {}
                });
    }
}
