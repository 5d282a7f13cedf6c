package io.pfold.plugins.reader;

import io.pfold.spi.TrajectoryReader;
import io.pfold.testkit.TrajectoryReaderContract;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ServiceLoader;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.FieldSource;

@ParameterizedClass
@FieldSource("ALL")
class ReaderContractsTest extends TrajectoryReaderContract {
    static final Iterable<TrajectoryReader> ALL = ServiceLoader.load(TrajectoryReader.class);

    @Parameter
    TrajectoryReader reader;

    @Override
    protected TrajectoryReader plugin() {
        return reader;
    }

    @Override
    protected Path sample(Path folder) throws IOException {
        return Files.write(
                folder.resolve("sample." + reader.name()),
                reader.name().equals("hdf5")
                        ? Files.readAllBytes(Path.of("src/test/resources/hdf5/west.h5"))
                        : Samples.all().get(reader.name()));
    }

    @Override
    protected int frames() {
        return switch (reader.name()) {
            case "psf", "prmtop" -> 0;
            case "colvars", "cpptraj", "xvg" -> 2;
            case "hdf5" -> 13;
            case "npy" -> 6;
            case "npz" -> 7;
            default -> Samples.FRAMES;
        };
    }
}
