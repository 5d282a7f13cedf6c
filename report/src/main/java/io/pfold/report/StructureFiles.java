package io.pfold.report;

import io.pfold.Origin;
import io.pfold.Result;
import io.pfold.Trajectories;
import io.pfold.report.file.CsvWriter;
import io.pfold.report.file.ResultFolder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** Writes a result's representative frames: a file for each thing that they stand for, and a table of their origins. */
final class StructureFiles {

    private StructureFiles() {}

    static Optional<ContactMap> write(Result result, ResultFolder folder) {
        Map<String, long[]> structures = result.structures();
        Trajectories data = result.data();
        if (structures.isEmpty() || data.inputFiles().isEmpty()) {
            return Optional.empty();
        }
        long[] all = structures.values().stream().flatMapToLong(Arrays::stream).toArray();
        // A protein's contacts need more frames, and the files are to be read only once.
        long[] wanted = LongStream.concat(Arrays.stream(all), Arrays.stream(ContactMap.frames(result)))
                .toArray();
        double[][] read = new double[wanted.length][];
        data.readFrames(wanted, (frame, k) -> read[k] = frame);
        int first = 0;
        for (Map.Entry<String, long[]> entry : structures.entrySet()) {
            List<double[]> frames = Arrays.asList(read).subList(first, first + entry.getValue().length);
            FrameFormat format = data.schema().atoms() > 0 && fitsPdb(frames) ? FrameFormat.PDB : FrameFormat.NPY;
            format.write(folder.gather(format.fileName("frames-" + entry.getKey())), data.schema(), frames);
            first += frames.size();
        }
        Iterator<Origin> origins = data.origins(all).iterator();
        CsvWriter.write(folder.gather("frames.csv"), List.of("name", "file", "trajectory", "frame"), csv -> {
            for (Map.Entry<String, long[]> entry : structures.entrySet()) {
                for (int k = 0; k < entry.getValue().length; k++) {
                    Origin origin = origins.next();
                    csv.text(entry.getKey())
                            .text(origin.file())
                            .number(origin.trajectory())
                            .number(origin.frame())
                            .endRow();
                }
            }
        });
        return wanted.length == all.length
                ? Optional.empty()
                : Optional.of(ContactMap.of(result, Arrays.asList(read).subList(all.length, wanted.length)));
    }

    /** Its columns have no room for an unwrapped run that has drifted far, and that is no reason to lose the result. */
    private static boolean fitsPdb(List<double[]> frames) {
        return frames.stream().flatMapToDouble(Arrays::stream).allMatch(nm -> nm > -90 && nm < 900);
    }
}
