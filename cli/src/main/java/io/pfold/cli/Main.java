package io.pfold.cli;

import io.pfold.Resources;
import io.pfold.spi.Site;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The pfold command. */
@Command(
        name = "pfold",
        description = "Finds committors, free energies and rates from molecular trajectories.",
        synopsisSubcommandLabel = "COMMAND",
        footer = {"", "Each command explains itself, with an example:", "  pfold committor --help"})
public final class Main {
    /** In the order that the help lists them. */
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            CommittorCommand.class,
            NetworkCommand.class,
            ModesCommand.class,
            MfptCommand.class,
            AnalyzeCommand.class,
            CompareCommand.class,
            ApplyCommand.class,
            CompactCommand.class,
            ExportCommand.class,
            SeedsCommand.class,
            EnrichCommand.class,
            InfoCommand.class,
            FeaturesCommand.class,
            SimulateCommand.class,
            PluginsCommand.class);

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    final @Nullable Site site;

    private Main(@Nullable Site site) {
        this.site = site;
    }

    @SuppressWarnings("DefaultCharset") // The terminal's own encoding is the right one.
    public static void main(String[] args) {
        Resources.warmUp();
        // Ctrl-C is to leave no partial file. Java never forgets such a request, so a lasting process goes without.
        System.setProperty("pfold.deleteOnExit", Boolean.toString(!List.of(args).equals(List.of(Server.COMMAND))));
        System.exit(run(new PrintWriter(System.out, true), new PrintWriter(System.err, true), args));
    }

    /** Runs one command line and returns its exit code. */
    public static int run(PrintWriter out, PrintWriter err, String... args) {
        return run(null, out, err, args);
    }

    /** The same, with the frames at a site, if one is given. */
    public static int run(@Nullable Site site, PrintWriter out, PrintWriter err, String... args) {
        if (args.length == 1 && args[0].equals(Server.COMMAND)) {
            return Server.serve(site);
        }
        if (args.length > 0 && args[0].equals("help")) {
            return args.length > 1 ? run(out, err, args[1], "--help") : run(out, err, "--help");
        }
        try {
            CommandLine line = commandLine(site, args).setOut(out).setErr(err);
            if (args.length == 0) {
                line.usage(err);
                return ExitCode.USAGE;
            }
            int exit = line.execute(args);
            if (out.checkError()) {
                err.println("pfold: Cannot write to standard output. Make room there, or send it elsewhere.");
                return ExitCode.SOFTWARE;
            }
            return exit;
        } catch (RuntimeException | Error failure) {
            return Failures.report(failure, err);
        } finally {
            out.flush();
            err.flush();
        }
    }

    /** The command line with the flags of every command. */
    static CommandLine withEveryCommand() {
        return commandLine(
                null,
                COMMANDS.stream()
                        .map(command -> command.getAnnotation(Command.class).name())
                        .toArray(String[]::new));
    }

    private static CommandLine commandLine(@Nullable Site site, String[] args) {
        // picocli would otherwise load java.sql and java.time to register converters for them.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        CommandLine line = new CommandLine(new Main(site));
        for (Class<?> command : COMMANDS) {
            // Reading flags from annotations is most of the start-up time, so commands not asked for are only listed.
            Command about = command.getAnnotation(Command.class);
            CommandSpec listing = CommandSpec.create();
            listing.usageMessage().description(about.description());
            line.addSubcommand(about.name(), Arrays.asList(args).contains(about.name()) ? command : listing);
        }
        line.getCommandSpec().version("pfold " + Resources.version());
        line.getSubcommands()
                .values()
                .forEach(command -> command.getCommandSpec()
                        .usageMessage()
                        .sortOptions(false)
                        .abbreviateSynopsis(true));
        return line.setExpandAtFiles(false) // @list names trajectories, not arguments.
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setUsageHelpWidth(100)
                .setUsageHelpLongOptionsMaxWidth(28)
                .setParameterExceptionHandler((problem, unused) -> Failures.reportUsage(problem))
                .setExecutionExceptionHandler((failure, command, unused) -> Failures.report(failure, command.getErr()));
    }
}
