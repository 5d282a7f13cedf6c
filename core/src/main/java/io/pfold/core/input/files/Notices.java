package io.pfold.core.input.files;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Supplier;

/** What the user should hear about the input. Each kind is told once, with its first case and a count. */
public final class Notices implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final int MOST_KINDS = 20;

    private record Tally(String first, long count) implements Serializable {}

    private final LinkedHashMap<String, Tally> warnings = new LinkedHashMap<>();
    private final ArrayList<String> notes = new ArrayList<>();

    private final TreeSet<String> biases = new TreeSet<>();

    /** The bias columns whose value changes within a file. */
    public List<String> biases() {
        return List.copyOf(biases);
    }

    public void biasVaries(String column) {
        biases.add(column);
    }

    /** What was chosen or assumed. */
    public List<String> notes() {
        return List.copyOf(notes);
    }

    /** What may spoil the result. */
    public List<String> warnings() {
        return warnings.values().stream()
                .map(tally -> tally.count() == 1
                        ? tally.first()
                        : tally.first() + " (" + (tally.count() - 1) + " more like it.)")
                .toList();
    }

    public void note(String message) {
        notes.add(message);
    }

    public void warn(String kind, Supplier<String> message) {
        Tally known = warnings.get(kind);
        add(kind, new Tally(known == null ? message.get() : known.first(), 1));
    }

    /** Takes a reader's warning. Those that differ only in their file and numbers are of one kind. */
    public void warnAbout(String file, String message) {
        warn(
                message.replace(file, "").replaceAll("\\d+", ""),
                () -> message.contains(file) ? message : file + ": " + message);
    }

    public void addAll(Notices later) {
        notes.addAll(later.notes);
        biases.addAll(later.biases);
        for (Map.Entry<String, Tally> entry : later.warnings.entrySet()) {
            add(entry.getKey(), entry.getValue());
        }
    }

    private void add(String kind, Tally tally) {
        String key = warnings.size() < MOST_KINDS || warnings.containsKey(kind) ? kind : "others";
        warnings.merge(key, tally, (earlier, later) -> new Tally(earlier.first(), earlier.count() + later.count()));
    }
}
