package io.pfold.plugins.reader.numpy;

import io.pfold.spi.FrameSink;
import io.pfold.spi.Schema;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.List;

/** Passes an array's values on as frames. Frames are numbered through all its trajectories. */
final class NpyFrames {
    /** Column-major data are addressed in pages, since a buffer holds at most 2 GiB. */
    static final int PAGE_BITS = 30;

    private static final int BLOCK_BYTES = 128 << 10;

    private NpyFrames() {}

    /** Reads row-major frames in blocks, from a stream that stands at frame {@code first}. */
    static void rowMajor(NpyHeader header, InputStream in, long first, long end, FrameSink sink) throws IOException {
        int columns = header.columns();
        int blockFrames = (int) Math.max(1, Math.min(end - first, BLOCK_BYTES / header.frameBytes()));
        ByteBuffer block =
                ByteBuffer.allocate(blockFrames * header.frameBytes()).order(header.order());
        boolean single = header.kind() == 'f' && header.width() == Float.BYTES;
        float[] floats = new float[single ? blockFrames * columns : 0];
        double[] doubles = new double[single ? 0 : blockFrames * columns];
        float[] withBox = new float[header.hasAtoms() ? columns + Schema.BOX_VALUES : 0];
        long nextTrajectory = (first / header.frames() + 1) * header.frames();
        for (long frame = first; frame < end; ) {
            int count = (int) Math.min(blockFrames, end - frame);
            if (in.readNBytes(block.array(), 0, count * header.frameBytes()) < count * header.frameBytes()) {
                throw new EOFException("the array ends before frame " + (frame + count));
            }
            if (single) {
                block.asFloatBuffer().get(floats, 0, count * columns);
            } else if (header.kind() == 'f' && header.width() == Double.BYTES) {
                block.asDoubleBuffer().get(doubles, 0, count * columns);
            } else {
                for (int i = 0; i < count * columns; i++) {
                    doubles[i] = header.value(block, i * header.width());
                }
            }
            for (int i = 0; i < count; i++, frame++) {
                if (frame == nextTrajectory) {
                    sink.newTrajectory();
                    nextTrajectory += header.frames();
                }
                if (header.hasAtoms()) {
                    for (int c = 0; c < columns; c++) {
                        withBox[c] = single ? floats[i * columns + c] : (float) doubles[i * columns + c];
                    }
                    sink.frame(withBox, 0, Double.NaN);
                } else if (single) {
                    sink.frame(floats, i * columns, Double.NaN);
                } else {
                    sink.frame(doubles, i * columns, Double.NaN);
                }
            }
        }
    }

    /** Gathers column-major frames from the pages of the whole array. */
    static void columnMajor(NpyHeader header, List<ByteBuffer> pages, long first, long end, FrameSink sink) {
        double[] row = new double[header.schema().width()];
        int atoms = header.columns() / 3;
        long columnBytes = header.allFrames() * header.width();
        for (long frame = first; frame < end; frame++) {
            long within = frame % header.frames();
            if (within == 0 && frame > first) {
                sink.newTrajectory();
            }
            long at = (frame / header.frames() + within * header.trajectories()) * header.width();
            for (int c = 0; c < header.columns(); c++, at += columnBytes) {
                row[header.hasAtoms() ? 3 * (c % atoms) + c / atoms : c] =
                        header.value(pages.get((int) (at >> PAGE_BITS)), (int) (at & ((1 << PAGE_BITS) - 1)));
            }
            sink.frame(row, 0, Double.NaN);
        }
    }
}
