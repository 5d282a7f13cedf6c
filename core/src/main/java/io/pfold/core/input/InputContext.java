package io.pfold.core.input;

import io.pfold.core.input.expression.ColumnNames;
import io.pfold.core.input.files.Formats;
import io.pfold.core.input.files.InputPlan;
import io.pfold.core.input.files.InputSettings;
import io.pfold.core.input.plugin.Plugins;
import io.pfold.spi.Column;
import io.pfold.spi.CvContext;
import io.pfold.spi.InputException;
import io.pfold.spi.Schema;
import io.pfold.spi.Spelling;
import io.pfold.spi.Structure;
import io.pfold.spi.Topology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;

/** What a frame of the input holds: the first file's schema, with what the user added to it. */
public final class InputContext implements CvContext {
    private final InputPlan plan;
    private final Formats trajectories;
    private final Formats others;
    private final List<Path> tables;
    private final Formats.Opened first;
    private final Schema schema;
    private final AtomicReference<Optional<float[]>> firstValues = new AtomicReference<>(Optional.empty());
    private final Map<String, Structure> structures = new ConcurrentHashMap<>();

    public InputContext(InputPlan plan, Plugins plugins) {
        this.plan = plan;
        structures.putAll(plan.settings().references());
        InputSettings.Files files = plan.settings().files();
        trajectories = new Formats(plugins, files.format(), files.options());
        others = new Formats(plugins);
        tables = plan.tables();
        first = read(0);
        trajectories.requireKnownOptions(first.format());
        schema = first.schema().atoms() > 0 ? withTopology().withColumns(periodic()) : withColumnFlags();
    }

    @Override
    public Schema schema() {
        return schema;
    }

    @Override
    public Optional<float[]> firstFrame() {
        Optional<float[]> known = firstValues.updateAndGet(found -> found.isPresent() ? found : firstFrame(first));
        return known.map(float[]::clone);
    }

    @Override
    public Map<String, String> options() {
        return plan.settings().files().options();
    }

    public InputPlan plan() {
        return plan;
    }

    /** The name of the first file's reader. */
    public String format() {
        return first.format();
    }

    /** Opens one of the plan's files. */
    public Formats.Opened open(int file) {
        return file == 0 ? first : read(file);
    }

    private Formats.Opened read(int file) {
        Formats.Opened own = trajectories.open(plan.locate(plan.files().get(file)));
        if (tables.isEmpty()) {
            return own;
        }
        Formats.Opened table = others.open(tables.get(file));
        if (own.schema().atoms() == 0
                || !own.schema().columns().isEmpty()
                || table.schema().atoms() > 0) {
            throw new InputException("withTables() joins a table to plain coordinates, which " + table.file() + " and "
                    + own.file() + " are not. Give the coordinates as the input.");
        }
        return new Formats.Opened(
                own.file(),
                own.format(),
                new JoinedTable(
                        own.file(),
                        own.recording(),
                        table,
                        plan.settings().timing().times() != InputSettings.Times.IGNORED),
                own.withoutBox());
    }

    @Override
    public Structure structure(String file) {
        return structures.computeIfAbsent(file, name -> {
            Structure read = readStructure(name);
            return schema.topology()
                    .map(system -> ReferenceOrder.like(system, read))
                    .orElse(read);
        });
    }

    /** The structures that have been asked for, by the names of their files. */
    public Map<String, Structure> structures() {
        return Map.copyOf(structures);
    }

    /** The position of a column that a flag names. */
    static int column(Schema schema, String name, String flag, Object file) {
        ColumnNames names = new ColumnNames(schema);
        return names.find(name)
                .orElseThrow(() -> new InputException(flag + " names the column '" + name + "', which " + file
                        + " does not have." + Spelling.suggestion(name, names.all()) + " Its columns are "
                        + Spelling.list(names.all()) + "."));
    }

    private Schema withTopology() {
        InputSettings settings = plan.settings();
        if ((!settings.periodic().isEmpty() && first.schema().columns().isEmpty())
                || settings.timing().trajectoryColumn() != null
                || settings.timing().timeColumn() != null) {
            throw new InputException(
                    first.file()
                            + " holds coordinates, but withPeriodic(), withTimeColumn() and withTrajectoryColumn() are for tables. Leave them out.");
        }
        String name = plan.topology();
        if (name == null) {
            return first.schema();
        }
        Schema named = others.open(plan.locate(name)).schema();
        if (named.topology().isEmpty()) {
            throw new InputException(name
                    + " names no atoms, so it is no topology. Give withTopology() a PDB, GRO, PSF or prmtop file.");
        }
        if (named.atoms() != first.schema().atoms()) {
            throw new InputException("The topology " + name + " has " + named.atoms() + " atoms, but " + first.file()
                    + " has " + first.schema().atoms()
                    + ". Give withTopology() a file with just the atoms that were saved.");
        }
        return named;
    }

    private Schema withColumnFlags() {
        if (plan.topology() != null) {
            throw new InputException(
                    first.file()
                            + " is read as a table, which has no atoms. If it holds coordinates, as AMBER's text format mdcrd does, convert it to NetCDF, DCD or XTC; for WESTPA, add withReadOption(coordinates=nm) or angstrom. Otherwise leave out withTopology().");
        }
        List<Column> columns = periodic();
        String id = plan.settings().timing().trajectoryColumn();
        if (id != null) {
            int at = column(first.schema(), id, "withTrajectoryColumn()", first.file());
            columns.set(at, new Column(columns.get(at).name(), Column.Role.OTHER, 0));
        }
        String time = plan.settings().timing().timeColumn();
        if (time != null) {
            int at = column(first.schema(), time, "withTimeColumn()", first.file());
            if (id != null && at == column(first.schema(), id, "withTrajectoryColumn()", first.file())) {
                throw new InputException(
                        "withTimeColumn() and withTrajectoryColumn() both name '" + time + "'. Name two columns.");
            }
            columns.set(at, new Column(columns.get(at).name(), Column.Role.TIME, 0));
        }
        return Schema.ofColumns(columns);
    }

    /** The first file's columns, with the periods that the user gave. */
    private List<Column> periodic() {
        List<Column> columns = new ArrayList<>(first.schema().columns());
        for (String flag : plan.settings().periodic()) {
            int split = flag.lastIndexOf('=');
            int at =
                    column(first.schema(), split < 0 ? flag : flag.substring(0, split), "withPeriodic()", first.file());
            double period = split < 0 ? 2 * Math.PI : period(flag.substring(split + 1));
            columns.set(at, new Column(columns.get(at).name(), columns.get(at).role(), period));
        }
        return columns;
    }

    private static double period(String text) {
        String lower = text.strip().toLowerCase(Locale.ROOT);
        String factor = lower.replaceFirst("\\*?pi$", "");
        if (factor.isEmpty() ? !lower.isEmpty() : factor.matches("\\d{1,20}\\.?\\d*|\\.\\d+")) {
            double period = (factor.isEmpty() ? 1 : Double.parseDouble(factor)) * (factor.equals(lower) ? 1 : Math.PI);
            if (period > 0) {
                return period;
            }
        }
        throw new InputException("withPeriodic() has the period '" + text
                + "'. Give a positive number in the column's own unit, as in phi=360 or phi=2pi.");
    }

    private Structure readStructure(String name) {
        Formats.Opened file = others.open(plan.locate(name));
        int atoms = file.schema().atoms();

        Optional<Topology> topology =
                file.schema().topology().or(() -> schema.topology().filter(unused -> schema.atoms() == atoms));
        return topology.flatMap(named -> firstFrame(file)
                        .map(values -> new Structure(
                                named,
                                Arrays.copyOf(values, 3 * atoms),
                                Arrays.copyOfRange(values, 3 * atoms, 3 * atoms + Schema.BOX_VALUES))))
                .orElseThrow(() -> new InputException(
                        name + " is no structure with named atoms and coordinates. Give a PDB or GRO file."));
    }

    private static Optional<float[]> firstFrame(Formats.Opened file) {
        int width = file.schema().width();
        try {
            file.readAll(new RowSink(width) {
                @Override
                public void frame(float[] values, int offset, double time) {
                    throw new FirstFrame(Arrays.copyOfRange(values, offset, offset + width));
                }
            });
            return Optional.empty();
        } catch (FirstFrame found) {
            return Optional.of(found.values);
        }
    }

    /** Stops a reader, which has no other way to be told that enough has been read. */
    private static final class FirstFrame extends RuntimeException {
        private static final long serialVersionUID = 1L;
        private final float[] values;

        FirstFrame(float[] values) {
            super(null, null, false, false);
            this.values = values;
        }
    }
}
