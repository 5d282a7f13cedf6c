package io.pfold.plugins.reader.numpy;

import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Limits;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import io.pfold.spi.TrajectoryReader;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Reads one NumPy array. Three dimensions are split into parts of whole trajectories. */
public final class NpyReader implements TrajectoryReader {
    /** A file with less than this share of what its header claims was not just cut off. */
    private static final double LEAST_SHARE = 1e-3;

    @Override
    public String name() {
        return "npy";
    }

    @Override
    public String description() {
        return "NumPy array: (frames), (frames, CVs), (runs, frames, CVs) or (runs, frames, atoms, 3)";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of());
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        return Heads.match(Heads.has(head, 0, NpyHeader.MAGIC), fileName, ".npy");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        NpyHeader header;
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 128)) {
            header = NpyHeader.read(in, file.toString());
        }
        if (header.rank() == 0 || header.allFrames() == 0) {
            throw new InputException(file + ": the array has no frames. Save one with a row for each frame.");
        }
        long bytes = Files.size(file) - header.dataStart();
        long whole = Math.min(header.allFrames(), bytes / header.frameBytes());
        if (whole < header.allFrames() && (header.fortran() || whole < LEAST_SHARE * header.allFrames())) {
            throw new InputException(file + ": the header claims " + header.dataBytes() + " bytes of values, but only "
                    + bytes + " follow. The file is damaged or cut off; save it again.");
        }
        return new Array(file, header, 0, whole, header.schema());
    }

    private record Array(Path file, NpyHeader header, long skipped, long frames, Schema schema) implements Recording {
        private long partFrames() {
            return Math.max(1, NpyHeader.PART_FRAMES / header.frames()) * header.frames();
        }

        @Override
        public int parts() {
            return (int) ((frames - 1) / partFrames() + 1 - skipped / partFrames());
        }

        @Override
        public Optional<Recording> from(long frame) {
            return Optional.of(new Array(file, header, skipped + frame, frames, schema));
        }

        @Override
        public void read(int part, FrameSink sink) throws IOException {
            long start = (skipped / partFrames() + part) * partFrames();
            long first = Math.max(skipped, start);
            long end = Math.min(frames, start + partFrames());
            if (header.fortran()) {
                NpyFrames.columnMajor(header, map(), first, end, sink);
                return;
            }
            try (InputStream in = Files.newInputStream(file)) {
                in.skipNBytes(header.dataStart() + first * header.frameBytes());
                NpyFrames.rowMajor(header, in, first, end, sink);
            }
            if (end == frames && frames < header.allFrames()) {
                sink.warn(Limits.cutOff(file, frames));
            }
        }

        private List<ByteBuffer> map() throws IOException {
            List<ByteBuffer> pages = new ArrayList<>();
            long page = 1L << NpyFrames.PAGE_BITS;
            if (header.dataBytes() <= 1 << 20) {
                // Mappings last until they are collected, and a process may have only so many.
                ByteBuffer all = ByteBuffer.wrap(Files.readAllBytes(file));
                return List.of(all.position(header.dataStart()).slice().order(header.order()));
            }
            try (FileChannel channel = FileChannel.open(file)) {
                for (long at = 0; at < header.dataBytes(); at += page) {
                    long length = Math.min(page, header.dataBytes() - at);
                    pages.add(channel.map(FileChannel.MapMode.READ_ONLY, header.dataStart() + at, length)
                            .order(header.order()));
                }
            }
            return pages;
        }
    }
}
