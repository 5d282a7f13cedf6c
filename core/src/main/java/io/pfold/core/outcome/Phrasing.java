package io.pfold.core.outcome;

import io.pfold.advice.Remedy;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** How a client words messages: {@code terms} names the controls in remedies, and {@code wording} has the last word. */
public record Phrasing(Function<Remedy.Use, String> terms, UnaryOperator<String> wording) {
    public static final Phrasing JAVA = new Phrasing(Remedy.Use::toString, UnaryOperator.identity());

    public List<String> of(List<String> messages) {
        return messages.stream().map(wording).toList();
    }

    public List<String> reasons(Findings verdict) {
        return of(
                verdict.faults().isEmpty()
                        ? List.of(verdict.support())
                        : verdict.faults().stream().map(Finding::evidence).toList());
    }

    public List<String> advice(Findings verdict) {
        return of(verdict.faults().stream()
                .map(fault -> fault.remedies().stream()
                        .map(remedy -> remedy.inWords(terms))
                        .collect(Collectors.joining(" ")))
                .distinct()
                .toList());
    }
}
