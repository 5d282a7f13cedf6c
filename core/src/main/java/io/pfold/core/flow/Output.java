package io.pfold.core.flow;

import io.pfold.core.engine.shard.CvRows;
import io.pfold.core.engine.shard.Export;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.flow.data.Dataset;
import io.pfold.core.flow.data.Environment;
import io.pfold.spi.InputException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Series that stay in the shards until they are asked for, side by side. Any thread may read them. */
public interface Output {
    long frames();

    int width();

    /** Hands the rows over in blocks: from several threads at once, unless they must come in order. */
    void export(Export.Sink sink, boolean inOrder);

    /** One thread of its own visits the shards from the first to the last. */
    private static Environment forReading(Environment environment, boolean inOrder) {
        return environment.with(copy -> {
            // What has been found can still be read after a cancellation.
            copy.cancellation = () -> false;
            copy.pool = copy.pool != null && copy.pool.isShutdown() ? null : copy.pool;
            if (inOrder) {
                copy.pool = null;
                copy.threads = 1;
            }
        });
    }

    default float[] toArray() {
        if (frames() * width() > Integer.MAX_VALUE - 8) {
            throw new IllegalStateException(
                    frames() * width() + " values do not fit into an array. Read them block by block.");
        }
        float[] all = new float[(int) frames() * width()];
        export((first, rows, count) -> System.arraycopy(rows, 0, all, (int) first * width(), count * width()), false);
        return all;
    }

    /** A copy that needs the shards no more. */
    default Output onHeap() {
        return new Copied(toArray(), width());
    }

    /** Series of a session, which is used by one thread at a time. */
    record Live(Session session, List<String> series, Environment environment) implements Output {
        @Override
        public long frames() {
            return session.extent().frames();
        }

        @Override
        public int width() {
            return series.size();
        }

        @Override
        public void export(Export.Sink sink, boolean inOrder) {
            synchronized (session) {
                forReading(environment, inOrder)
                        .run(runner -> session.on(runner).run(new Export(series, sink)));
            }
        }
    }

    /** Series that are copied to the heap if their frames are closed while they are on disk, and there is room. */
    final class Rescued implements Output, Runnable {
        private volatile Output values;

        Rescued(Output live, Dataset data) {
            values = live;
            data.beforeClosing(this);
        }

        @Override
        public void run() {
            if (frames() * width() < Math.min(1 << 24, Runtime.getRuntime().maxMemory() / 128)) {
                try {
                    values = values.onHeap();
                } catch (CancellationException | UncheckedIOException | InputException lost) {
                    // Closing must go on. Whoever asks for the values hears that the trajectories are closed.
                }
            }
        }

        @Override
        public long frames() {
            return values.frames();
        }

        @Override
        public int width() {
            return values.width();
        }

        @Override
        public void export(Export.Sink sink, boolean inOrder) {
            values.export(sink, inOrder);
        }
    }

    /** Rows in an array. */
    record Copied(float[] rows, int width) implements Output {
        @Override
        public long frames() {
            return rows.length / width;
        }

        @Override
        public void export(Export.Sink sink, boolean inOrder) {
            sink.accept(0, rows.clone(), rows.length / width);
        }

        @Override
        public float[] toArray() {
            return rows.clone();
        }
    }

    /** The CVs of some data. */
    record Cvs(Dataset data) implements Output {
        @Override
        public long frames() {
            return data.extent().frames();
        }

        @Override
        public int width() {
            return data.cvs().size();
        }

        @Override
        public void export(Export.Sink sink, boolean inOrder) {
            forReading(data.environment(), inOrder)
                    .read(runner -> data.session(runner).run(new CvRows(width(), sink)));
        }
    }
}
