package io.pfold.core.kinetics.committor;

import io.pfold.core.engine.shard.Series;
import io.pfold.core.engine.shard.Session;
import io.pfold.core.engine.step.Variable;
import io.pfold.core.engine.sums.Folds;
import io.pfold.core.engine.sums.Holdout;
import io.pfold.core.engine.sums.Pairing;
import io.pfold.core.fit.AutoRecipe;
import io.pfold.core.fit.CvSampler;
import io.pfold.core.fit.FitSettings;
import io.pfold.core.fit.LearnedCoordinates;
import java.util.ArrayList;
import java.util.List;

/**
 * What the weights may depend on besides q: the coordinates that the default recipe learns.
 *
 * @param sample the shards for what reads many CVs, and needs no great precision
 */
record WeightCoordinates(List<Variable> learned, Pairing everything, Session sample, CvSampler sampler) {
    static WeightCoordinates learn(Session session, FitSettings settings) {
        int most = AutoRecipe.MOST_CVS_A_ROUND;
        Pairing everything = new Pairing(settings.lag(), Pairing.Rule.WHOLE, Folds.whole(Holdout.NONE));
        Session sample = session.ample(Math.min(session.extent().cvs(), most), 0);
        CvSampler sampler = CvSampler.asFitted(sample, everything.folds(), settings.seed());
        LearnedCoordinates learned = new LearnedCoordinates(sample, everything, settings.basis());
        if (!learned.exist(LearnedCoordinates.SLOW)) {
            learned.learnSlow(sampler.deal(1, most), Series.R);
        }
        if (!learned.exist(LearnedCoordinates.GUIDED)) {
            learned.learnGuided(CvSampler.inBlocks(sampler.likeliest(most)), Variable.unit(Series.R));
        }
        List<Variable> all = new ArrayList<>(new LearnedCoordinates(session, everything, settings.basis()).all());
        all.addAll(sampler.few());
        return new WeightCoordinates(
                all.isEmpty() ? List.of(Variable.unit(Series.R)) : all, everything, sample, sampler);
    }
}
