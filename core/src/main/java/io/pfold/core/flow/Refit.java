package io.pfold.core.flow;

import io.pfold.core.fit.FitSettings;
import io.pfold.core.flow.data.Observer;
import io.pfold.core.outcome.Grade;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** The remedy for inertia: a second fit, at the lag from which the flux of the first was level. */
final class Refit {
    /** What a job's fit found. */
    interface Attempt<A> {
        Outcome outcome();

        /** The lag at which to fit again, or 0. */
        int betterLag();

        A with(Outcome other);
    }

    private Refit() {}

    /** The fit with the better verdict, and the time of both. A lag that the user chose is kept. */
    static <A extends Attempt<A>> A better(A first, Function<FitSettings, A> fit) {
        FitSettings settings = first.outcome().settings();
        Observer observer = first.outcome().environment().observer;
        int lag = first.betterLag();
        if (lag == 0 || settings.lagGiven() || settings.history() > 0) {
            return first;
        }
        observer.note("The frames remember their velocities, so the fit is made again at lag " + lag + ".");
        A second;
        try {
            second = fit.apply(settings.with(draft -> draft.lag = lag));
        } catch (CancellationException interrupted) {
            return first.with(first.outcome().after(null));
        }
        if (second.outcome().summary().verdict().isEmpty()) {
            return first.with(first.outcome().after(null));
        }
        if (grade(second).compareTo(grade(first)) > 0) {
            return second.with(second.outcome().after(first.outcome()));
        }
        observer.note("That did not help, so the first fit is kept.");
        return first.with(first.outcome().after(second.outcome()));
    }

    private static Grade grade(Attempt<?> attempt) {
        return attempt.outcome().summary().verdict().orElseThrow().findings().status();
    }
}
