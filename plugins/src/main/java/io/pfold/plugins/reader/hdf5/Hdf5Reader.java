package io.pfold.plugins.reader.hdf5;

import io.pfold.plugins.reader.io.Heads;
import io.pfold.spi.Reading;
import io.pfold.spi.Recording;
import io.pfold.spi.TrajectoryReader;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Tells the kinds of HDF5 file apart by what they hold. */
public final class Hdf5Reader implements TrajectoryReader {
    @Override
    public String name() {
        return "hdf5";
    }

    @Override
    public String description() {
        return "WESTPA weighted ensemble (west.h5), or MDTraj HDF5 coordinates";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("coordinates", "array"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        // NetCDF-4 is HDF5 too, and its own reader says how to convert it.
        return Heads.named(fileName, ".nc", ".ncdf", ".netcdf")
                ? Match.NO
                : Heads.match(Heads.has(head, 1, "HDF\r\n"), fileName, ".h5", ".hdf5");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) {
        try (Hdf5File in = new Hdf5File(file)) {
            if (in.has("iterations")) {
                return WestpaRecording.open(in, options);
            }
            if (in.has("coordinates")) {
                return MdtrajRecording.open(in, Reading.isUpTo(options, 2));
            }
            throw in.refusal("is an HDF5 file of neither WESTPA nor MDTraj. Save the numbers with numpy.save.");
        }
    }
}
