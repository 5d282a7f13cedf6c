package io.pfold.cli.job;

import io.pfold.Estimate;
import io.pfold.Passage;
import io.pfold.Verdict;
import io.pfold.cli.output.JsonObject;
import io.pfold.core.analysis.Analysis;
import io.pfold.core.analysis.Counted;
import io.pfold.core.analysis.Ladder;
import io.pfold.core.analysis.Ranking;
import io.pfold.core.analysis.Rates;
import io.pfold.core.analysis.Region;
import io.pfold.core.input.Origins;
import io.pfold.spi.Cv;
import java.util.List;
import java.util.stream.IntStream;

/** The analysis's keys in summary.json. */
final class AnswerSummary {
    private AnswerSummary() {}

    static void add(Answers answers, JsonObject summary) {
        Analysis analysis = answers.analysis();
        Rates rates = analysis.rates();
        verdict(analysis.verdict(), analysis.trapped(), answers.data(), summary)
                .put("where", range(analysis.verdict().findings().get(0).where()));
        passage(rates, summary)
                .put("barrier", estimate(rates.barrier()))
                .put("barrier_ba", estimate(rates.barrierBa()))
                .put("prefactor", estimate(rates.prefactor()))
                .put("lag", rates.lag())
                .put("equilibrium", analysis.equilibrium())
                .put("counted", answers.showsCounts() ? counted(analysis.counted()) : null)
                .put(
                        "between",
                        answers.between().stream()
                                .map(ends -> passage(rates.between(ends.from(), ends.to()), range(ends)))
                                .toList())
                .put("flux_by_lag", fluxByLag(analysis.ladder(), rates))
                .put("ranking", ranking(analysis.ranking(), answers.data()));
    }

    /** Adds the verdict, and returns its object. */
    static JsonObject verdict(Verdict verdict, List<Long> trapped, Dataset data, JsonObject summary) {
        return summary.object("verdict")
                .put("status", verdict.status().key())
                .put("reasons", verdict.reasons())
                .put("advice", verdict.advice())
                .put(
                        "trapped",
                        trapped.stream()
                                .map(number -> trajectory(data, data.origins().ofTrajectory(number)))
                                .toList());
    }

    static List<JsonObject> ranking(Ranking ranking, Dataset data) {
        return ranking.entries().stream().map(entry -> ranked(data, entry)).toList();
    }

    static JsonObject estimate(Estimate estimate) {
        return new JsonObject()
                .put("value", estimate.value())
                .put("low", estimate.low())
                .put("high", estimate.high());
    }

    private static JsonObject range(Region region) {
        return new JsonObject().put("from", region.from()).put("to", region.to());
    }

    private static JsonObject passage(Passage passage, JsonObject into) {
        return into.put("flux", estimate(passage.flux()))
                .put("mfpt_ab", estimate(passage.mfptAb()))
                .put("mfpt_ba", estimate(passage.mfptBa()))
                .put("transition_path_time", estimate(passage.transitionPathTime()));
    }

    private static JsonObject counted(Counted counted) {
        return new JsonObject()
                .put("flux", counted.flux())
                .put("mfpt_ab", counted.mfptAb())
                .put("mfpt_ba", counted.mfptBa())
                .put("transition_path_time", counted.transitionPathTime());
    }

    private static List<JsonObject> fluxByLag(Ladder ladder, Rates rates) {
        return IntStream.rangeClosed(0, rates.linked() ? ladder.top() : -1)
                .mapToObj(rung -> estimate(ladder.logFlux(rung).exponential(1 / rates.dt()))
                        .put("lag", ladder.rungs().get(rung).lag()))
                .toList();
    }

    static JsonObject trajectory(Dataset data, Origins.Origin origin) {
        return new JsonObject()
                .put("file", data.input().plan().files().get(origin.file()))
                .put("trajectory", origin.trajectory());
    }

    private static JsonObject ranked(Dataset data, Ranking.Entry entry) {
        Cv cv = data.cv(entry.cv().source().cv());
        return new JsonObject()
                .put("cv", cv.definition())
                .put("label", cv.label())
                .put("share", entry.share());
    }
}
