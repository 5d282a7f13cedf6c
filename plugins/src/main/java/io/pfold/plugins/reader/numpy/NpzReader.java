package io.pfold.plugins.reader.numpy;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.pfold.plugins.reader.io.Heads;
import io.pfold.plugins.reader.io.Lines;
import io.pfold.spi.FrameSink;
import io.pfold.spi.InputException;
import io.pfold.spi.Reading;
import io.pfold.spi.Recording;
import io.pfold.spi.Schema;
import io.pfold.spi.TrajectoryReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** Reads a NumPy archive, in which each array is a trajectory, or several if it has three dimensions. */
public final class NpzReader implements TrajectoryReader {
    /** Deflate cannot shrink data by more than this factor. */
    private static final long BEST_COMPRESSION = 1032;

    private static final Pattern UNNAMED = Pattern.compile("arr_\\d+");

    @Override
    public String name() {
        return "npz";
    }

    @Override
    public String description() {
        return "NumPy archive: each array is a trajectory";
    }

    @Override
    public Optional<Set<String>> options() {
        return Optional.of(Set.of("array"));
    }

    @Override
    public Match recognise(String fileName, byte[] head) {
        boolean zip = Heads.has(head, 0, "PK\3\4");
        return Heads.match(zip && new String(head, ISO_8859_1).contains(".npy"), fileName, ".npz");
    }

    @Override
    public Recording open(Path file, Map<String, String> options) throws IOException {
        List<Member> members = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        long size = Files.size(file);
        // In UTF-8: for any other charset the JDK shares one decoder between all threads that read the archive.
        try (ZipFile zip = new ZipFile(file.toFile())) {
            for (String name : names(file, zip, options.get("array"))) {
                try (InputStream in = zip.getInputStream(zip.getEntry(name + ".npy"))) {
                    NpyHeader header = NpyHeader.read(in, file + ", array " + Lines.quote(name));
                    if (header.dataBytes()
                            > Math.min(zip.getEntry(name + ".npy").getSize(), BEST_COMPRESSION * size)) {
                        throw new ZipException("array " + Lines.quote(name) + " claims more values than it holds");
                    }
                    if (header.rank() == 0 || header.allFrames() == 0) {
                        skipped.add(name);
                    } else {
                        members.add(new Member(name, header));
                    }
                }
            }
        } catch (ZipException | EOFException | IllegalArgumentException e) {
            throw damaged(file, e);
        }
        if (members.isEmpty()) {
            throw new InputException(file + ": holds no array with frames. Write it with numpy.savez.");
        }
        Member first = members.get(0);
        for (Member other : members) {
            if (other.header.columns() != first.header.columns()
                    || other.header.hasAtoms() != first.header.hasAtoms()) {
                throw new InputException(file + ": array " + first.name + " has " + first.header.columns()
                        + " columns and array " + other.name + " has " + other.header.columns()
                        + ". Choose the trajectories with withReadOption(array=NAME).");
            }
        }
        Archive archive = new Archive(file, first.header.schema(), group(members), skipped);
        List<String> names = members.stream().map(Member::name).toList();
        boolean columns = !options.containsKey("array")
                && !Reading.isUpTo(options, 1)
                && NamedColumns.areNames(names)
                && members.stream()
                        .allMatch(
                                member -> member.header.rank() == 1 && member.header.frames() == first.header.frames());
        if (columns
                && first.header.frames() * members.size()
                        > Math.min(1 << 28, Runtime.getRuntime().maxMemory() / 64)) {
            throw new InputException(file
                    + ": its columns are too long to join in memory. Save numpy.column_stack of them as a .npy file.");
        }
        return columns ? NamedColumns.of(archive, names) : archive;
    }

    private static List<String> names(Path file, ZipFile zip, @Nullable String chosen) {
        List<String> names = zip.stream()
                .map(ZipEntry::getName)
                .filter(name -> name.endsWith(".npy"))
                .map(name -> name.substring(0, name.length() - 4))
                .toList();
        if (chosen != null) {
            List<String> wanted = List.of(chosen.split(",", -1));
            if (!names.containsAll(wanted)) {
                throw new InputException(
                        file + ": withReadOption(array=)" + chosen + " names an array that is not there. Choose from "
                                + Lines.quote(String.join(",", names)) + ".");
            }
            return wanted;
        }
        if (names.stream().allMatch(UNNAMED.asMatchPredicate())) {
            return names.stream()
                    .sorted(Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder()))
                    .toList();
        }
        return names;
    }

    /** Every part reads the archive's directory again, so small arrays share one. */
    private static List<List<Member>> group(List<Member> members) {
        List<List<Member>> parts = new ArrayList<>();
        long frames = NpyHeader.PART_FRAMES;
        for (Member member : members) {
            if (frames >= NpyHeader.PART_FRAMES) {
                parts.add(new ArrayList<>());
                frames = 0;
            }
            parts.get(parts.size() - 1).add(member);
            frames += member.header.allFrames();
        }
        return parts;
    }

    private static InputException damaged(Path file, Exception cause) {
        return new InputException(
                file + ": the archive is damaged or cut off (" + cause.getMessage() + "). Save it again.", cause);
    }

    private record Member(String name, NpyHeader header) {}

    private record Archive(Path file, Schema schema, List<List<Member>> groups, List<String> skipped)
            implements Recording {
        @Override
        public int parts() {
            return groups.size();
        }

        @Override
        public void read(int part, FrameSink sink) throws IOException {
            if (part == 0 && !skipped.isEmpty()) {
                sink.warn(file + ": arrays without frames were left out: " + Lines.quote(String.join(", ", skipped))
                        + ".");
            }
            try (ZipFile zip = new ZipFile(file.toFile())) {
                boolean follows = false;
                for (Member member : groups.get(part)) {
                    if (follows) {
                        sink.newTrajectory();
                    }
                    follows = true;
                    ZipEntry entry = zip.getEntry(member.name + ".npy");
                    try (var in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                        in.skipNBytes(member.header.dataStart());
                        frames(member, in, sink);
                        if (in.read() < 0 && in.getChecksum().getValue() != entry.getCrc()) {
                            throw new ZipException("array " + member.name + " fails its checksum");
                        }
                    }
                }
            } catch (ZipException | EOFException e) {
                throw damaged(file, e);
            }
        }

        private void frames(Member member, InputStream in, FrameSink sink) throws IOException {
            NpyHeader header = member.header;
            if (!header.fortran()) {
                NpyFrames.rowMajor(header, in, 0, header.allFrames(), sink);
                return;
            }
            if (header.dataBytes()
                    > Math.min(1L << NpyFrames.PAGE_BITS, Runtime.getRuntime().maxMemory() / 4)) {
                throw new InputException(file + ": array " + member.name + " is in Fortran order and too large to"
                        + " transpose in memory. Save numpy.ascontiguousarray(array), or use a .npy file.");
            }
            byte[] data = in.readNBytes((int) header.dataBytes());
            if (data.length < header.dataBytes()) {
                throw new EOFException("array " + member.name + " ends early");
            }
            NpyFrames.columnMajor(
                    header, List.of(ByteBuffer.wrap(data).order(header.order())), 0, header.allFrames(), sink);
        }
    }
}
