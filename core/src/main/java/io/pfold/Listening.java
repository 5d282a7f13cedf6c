package io.pfold;

import io.pfold.core.engine.shard.Stage;
import io.pfold.core.flow.data.Observer;

/** A listener as the flow hears of it. */
record Listening(ProgressListener listener) implements Observer {
    private record Report(String stage, int iteration, int limit, double score) implements Progress {}

    @Override
    public void progress(Stage at) {
        listener.report(new Report(at.stage(), at.iteration(), at.limit(), at.score()));
    }

    @Override
    public void note(String message) {
        listener.note(message);
    }

    @Override
    public void warn(String message) {
        listener.warn(message);
    }
}
