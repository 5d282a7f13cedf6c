package io.pfold.core.input.files;

import io.pfold.core.engine.shard.Parallel;
import io.pfold.core.engine.shard.Runner;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Spelling;
import io.pfold.spi.TrajectoryReader.Match;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Tells a folder's trajectories from the topologies, logs and backups beside them: it takes files of one kind only. */
final class FolderChoice {
    private static final Pattern NEVER_DATA =
            Pattern.compile("#.*#|.*~|bck\\..*|(readme|licen[cs]e|notes)\\b.*|.*\\.(bak|old|md|py|sh|json|html|mdp)");
    private static final int FILES_TRIED = 3; // More survive odd files, and slow the start.
    private static final Comparator<Candidate> LIKELIER = Comparator.comparing(Candidate::bareCoordinates)
            .thenComparing(candidate -> candidate.files().size())
            .thenComparing(candidate -> candidate.kind().sure())
            .thenComparing(candidate -> candidate.schema().topology().isEmpty());

    /** Files of one format and, where the format is only a guess from the name, of one ending. */
    private record Kind(String format, String ending, boolean sure) {}

    private record Candidate(Kind kind, List<Path> files, Schema schema, boolean hasFrames) {
        boolean bareCoordinates() {
            return schema.atoms() > 0 && schema.topology().isEmpty();
        }
    }

    private final Formats formats;
    private final Predicate<Path> usedOtherwise;
    private final Runner runner;
    private final Notices notices;
    private final List<Path> topologies = new ArrayList<>();
    private int folders;

    FolderChoice(Formats formats, Predicate<Path> usedOtherwise, Runner runner, Notices notices) {
        this.formats = formats;
        this.usedOtherwise = usedOtherwise;
        this.runner = runner;
        this.notices = notices;
    }

    List<Path> trajectoriesIn(Path folder) {
        List<Path> all = FileSearch.entries(folder);
        List<String> problems = new ArrayList<>();
        List<Candidate> candidates = new ArrayList<>();
        byKind(all).forEach((kind, files) -> examine(kind, files, problems).ifPresent(candidates::add));
        List<Candidate> ranked = candidates.stream()
                .filter(Candidate::hasFrames)
                .sorted(LIKELIER.reversed())
                .toList();
        if (ranked.isEmpty()) {
            throw new InputException("The folder " + folder + " holds no trajectory. "
                    + (problems.isEmpty()
                            ? "For files in its subfolders give a pattern in quotes, such as '" + folder + "/*/*.xtc'."
                            : problems.get(0)));
        }
        Candidate best = ranked.get(0);
        if (ranked.size() > 1 && LIKELIER.compare(best, ranked.get(1)) == 0) {
            throw new InputException("The folder " + folder + " holds more than one kind of trajectory, such as "
                    + best.files().get(0).getFileName() + " and "
                    + ranked.get(1).files().get(0).getFileName() + ". Name the files, or give a pattern.");
        }
        if (folders++ == 0) {
            noteTopologies(best, candidates);
            noteSkipped(folder, all, best);
        }
        return best.files();
    }

    /** The one topology that lay beside the first folder's coordinates and has their number of atoms. */
    Optional<Path> topology() {
        return topologies.size() == 1 ? Optional.of(topologies.get(0)) : Optional.empty();
    }

    private Map<Kind, List<Path>> byKind(List<Path> entries) {
        List<Optional<Kind>> kinds = Parallel.map(runner, entries, this::kindOf);
        Map<Kind, List<Path>> byKind = new LinkedHashMap<>();
        for (int i = 0; i < entries.size(); i++) {
            Path file = entries.get(i);
            kinds.get(i)
                    .ifPresent(kind -> byKind.computeIfAbsent(kind, unused -> new ArrayList<>())
                            .add(file));
        }
        return byKind;
    }

    private Optional<Kind> kindOf(Path file) {
        String name = Formats.plainName(file);
        if (NEVER_DATA.matcher(name).matches() || !Files.isRegularFile(file) || usedOtherwise.test(file)) {
            return Optional.empty();
        }
        String ending = name.substring(Math.max(0, name.lastIndexOf('.'))).replaceAll("^[^.].*|[\\d.]", "");
        return formats.recognise(file)
                .map(choice -> new Kind(
                        choice.reader().name(),
                        choice.match() == Match.CONTENT ? "" : ending,
                        choice.match() != Match.FALLBACK));
    }

    private Optional<Candidate> examine(Kind kind, List<Path> files, List<String> problems) {
        for (Path file : files.subList(0, Math.min(FILES_TRIED, files.size()))) {
            try {
                Formats.Opened opened = formats.open(file);
                return Optional.of(new Candidate(
                        kind, files, opened.schema(), opened.recording().parts() > 0));
            } catch (InputException e) {
                problems.add(String.valueOf(e.getMessage()));
            }
        }
        return Optional.empty();
    }

    private void noteTopologies(Candidate best, List<Candidate> candidates) {
        for (Candidate other : candidates) {
            if (best.bareCoordinates()
                    && other.schema().topology().isPresent()
                    && other.schema().atoms() == best.schema().atoms()) {
                topologies.addAll(other.files());
            }
        }
    }

    private void noteSkipped(Path folder, List<Path> all, Candidate best) {
        Set<Path> taken = new HashSet<>(best.files());
        List<String> skipped = all.stream()
                .filter(file -> !taken.contains(file) && !usedOtherwise.test(file))
                .map(file -> file.getFileName().toString())
                .toList();
        if (!skipped.isEmpty()) {
            notices.note("In " + folder + " the " + best.kind().format() + " files are the trajectories, and not "
                    + Spelling.list(skipped) + ".");
        }
    }
}
